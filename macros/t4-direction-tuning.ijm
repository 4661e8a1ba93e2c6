// Shows a protocol of gratings to model T4 cells, and maps their tuning as if they had been recorded.
//   ./lobula macro macros/t4-direction-tuning.ijm FOLDER
// With a folder, the results are saved there; without one, they stay open.

folder = getArgument();
saving = "";
if (folder != "") saving = " out=&folder";

// Eight directions and a blank, four times over in shuffled order. The movie carries its trials along.
run("Grating...", "width=32 height=32 pixels_per_degree=0.4 wavelength=40deg temporal_frequency=1Hz frame_interval=50ms photons=400 aperture=round"
    + " directions=8 blanks=1 repeats=4 duration=1s gap=1s seed=1 show=numbers");
stimulus = getImageID();

// The four types of T4 cell, one at every pixel. The fruit fly's optics get their warning of aliasing.
types = newArray("rightward", "upward", "leftward", "downward");
for (i = 0; i < types.length; i++) {
    selectImage(stimulus);
    run("Detector Responses...", "preset=drosophila detector=conductance polarity=on show=numbers signal=" + types[i]);
    rename("T4 " + types[i]);
    cells = getImageID();
    // A model's response is no fluorescence, so its resting value is subtracted and not divided by.
    run("Direction Tuning...", "dff=yes baseline=0.3s roi=12,12,8,8 show=picture,cells" + saving);
    print("T4 " + types[i] + " prefers (deg): " + d2s(getResult("preferred_direction", 0), 1));
    print("T4 " + types[i] + " has the dsi: " + d2s(getResult("dsi", 0), 2));
    selectImage(cells);
    close();
}
