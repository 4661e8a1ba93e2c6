// Maps the direction of motion in every movie of a folder and its subfolders.
//   ./lobula macro macros/batch-direction-map.ijm FOLDER
// Results and one summary table go into FOLDER/lobula-results. Running it again skips what is done.

options = "pool=6px window=all";

folder = getArgument();
if (folder == "") folder = getDirectory("Choose the folder of movies");
run("Batch...", "command=direction-map folder=&folder options=&options");

for (row = 0; row < nResults; row++) {
    if (getResultString("status", row) == "ok")
        print(getResultString("file", row) + ": heading " + d2s(getResult("direction", row), 0) + " deg, coherence " + d2s(getResult("coherence", row), 2));
}
