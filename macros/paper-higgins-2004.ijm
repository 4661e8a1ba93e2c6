// Redraws the model figures of Higgins (2004).
//   ./lobula macro macros/paper-higgins-2004.ijm FOLDER
// With a folder, each figure is saved there as PNG; without one, it stays open.

folder = getArgument();
if (folder != "") File.makeDirectory(folder);
paper = "preset=higgins contrast=1 mean=0.5 show=picture sweep=speed scale=linear sweep2=spatial-frequency scale2=linear ";

// Fig. 2: mean responses over speed and spatial frequency. A pixel is one optic cartridge.
signals = newArray("horizontal", "rightward", "nondirectional");
panels = newArray("a", "b", "c");
for (s = 0; s < 3; s++) {
    run("Tuning Curves...", paper + "signal=" + signals[s] + " from=-60px/s to=60px/s steps=40 from2=0.02 to2=0.5 steps2=25");
    figure("Fig 2" + panels[s]);
}

// Fig. 3: speed tuning at 0.09, 0.145 and 0.2 cycles for each cartridge.
for (s = 0; s < 3; s += 2) {
    run("Tuning Curves...", paper + "signal=" + signals[s] + " from=-39px/s to=39px/s steps=40 from2=0.09 to2=0.2 steps2=3");
    figure("Fig 3 " + signals[s]);
}
run("Tuning Curves...", "preset=higgins contrast=1 mean=0.5 show=none signal=nondirectional wavelength=5 from=-2Hz to=2Hz steps=2");
print("nondirectional at 0.2 cycles and -2 Hz: " + d2s(getResult("simulated", 0), 7));
print("nondirectional at 0.2 cycles and 2 Hz: " + d2s(getResult("simulated", 1), 7));

// The closing proposal: nondirectional units feed a correlator, which then has a narrower band than they do.
for (s = 0; s < 2; s++) {
    stages = newArray("signal=nondirectional", "detector=cascade");
    run("Tuning Curves...", "preset=higgins contrast=1 mean=0.5 wavelength=10 from=0.25Hz to=32Hz steps=15 show=picture " + stages[s]);
    figure("two stages, " + (s + 1));
}

// The paper's Fig. 4 proposes this use.
walls = newArray("start=3", "start=0 left_speed=-1", "start=0 left_wavelength=3.6");
names = newArray("equal walls", "left wall against the flight", "wider stripes on the left");
for (w = 0; w < 3; w++) {
    run("Centering...", walls[w] + " show=picture");
    figure("centering, " + names[w]);
    print(names[w] + ", nondirectional offset (cm): " + getResult("nondirectional", nResults - 1));
    print(names[w] + ", opponent offset (cm): " + getResult("opponent", nResults - 1));
}

function figure(name) {
    rename("Higgins " + name);
    if (folder != "") saveAs("PNG", folder + "/Higgins " + name + ".png");
}
