// Measures the beat frequency in every movie of a folder and its subfolders.
//   ./lobula macro macros/batch-beat-frequency.ijm FOLDER
// For files without a frame interval, add for example frame_interval=5ms to the options.

options = "min_frequency=auto max_frequency=auto";

folder = getArgument();
if (folder == "") folder = getDirectory("Choose the folder of movies");
run("Batch...", "command=power-spectrum folder=&folder options=&options");

for (row = 0; row < nResults; row++) {
    if (getResultString("status", row) == "ok")
        print(getResultString("file", row) + ": " + d2s(getResult("frequency", row), 2) + " " + getResultString("unit", row));
}
