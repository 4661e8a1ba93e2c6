// Traces how fast a tissue contracts, and prints its fastest contraction and relaxation.
//   ./lobula macro macros/contraction-traces.ijm MOVIE
// In Fiji, run it with the movie open and an ROI on the tissue. The beats get a table of their own.

file = getArgument();
if (file != "") run("Open Video...", "file=&file");

run("Collator Traces...", "input=velocity beat_trace=contraction");
// The first frame has none before it, and so no rate.
rates = Table.getColumn("contraction", "Results");
rates = Array.deleteValue(rates, NaN);
Array.getStatistics(rates, least, most);
print("Fastest contraction: " + d2s(most, 3) + " per second, or per frame if the movie has no interval");
print("Fastest relaxation: " + d2s(-least, 3));
