// Prints the beat frequency of a movie, such as that of cilia.
//   ./lobula macro macros/beat-frequency.ijm MOVIE
// In Fiji, run it with the movie open. Draw an ROI first to measure only that part.

file = getArgument();
if (file != "") run("Open Video...", "file=&file");

run("Power Spectrum...", "show=plot");
unit = getResultString("unit", 0);
print("Beat frequency: " + d2s(getResult("frequency", 0), 2) + " " + unit);
print("Median of the pixels: " + d2s(getResult("median_frequency", 0), 2) + " " + unit);
print("Share of the pixels that beat: " + d2s(getResult("active_share", 0), 2));
