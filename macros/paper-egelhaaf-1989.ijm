// Redraws the model figures of Egelhaaf, Borst & Reichardt (1989).
//   ./lobula macro macros/paper-egelhaaf-1989.ijm FOLDER
// With a folder, each figure is saved there as PNG; without one, it stays open.

folder = getArgument();
if (folder != "") File.makeDirectory(folder);
names = newArray("preferred", "null", "flicker");
stimuli = newArray("wavelength=36", "wavelength=36 direction=180", "pattern=field-flicker");

// Figs. 4 and 9: one detector, with linear and with synaptic subtraction.
for (s = 0; s < 3; s++) record("Fig 4 " + names[s], stimuli[s], "roi=36,0,1,1");
for (s = 0; s < 3; s++) record("Fig 9 " + names[s], stimuli[s], "roi=36,0,1,1 subtraction=synaptic");

// Fig. 5: direction selectivity rises with contrast and falls with wavelength.
run("Tuning Curves...", "preset=egelhaaf measure=selectivity sweep=contrast from=0.02 to=0.5 sweep2=wavelength from2=9 to2=36 steps2=2 show=picture");
figure("Fig 5");
print("selectivity at wavelength 9, contrast 0.2: " + getResult("simulated", 9));
print("selectivity at wavelength 36, contrast 0.2: " + getResult("simulated", 34));

// Kirschfeld's variant, which the paper rejects: its f1 is the same for all three stimuli.
for (s = 0; s < 3; s++) record("Kirschfeld " + names[s], stimuli[s], "roi=36,0,1,1 detector=kirschfeld");

// Fig. 8 shows a wide-field cell. Its model is the sum over whole wavelengths.
record("Fig 8 counterphase", "wavelength=36 pattern=counterphase", "roi=1,0,72,1");
record("Fig 8 flicker", "pattern=field-flicker", "roi=1,0,72,1");

// Plots the response over time and its harmonics, at 1 Hz and 20% contrast.
function record(name, stimulus, detector) {
    run("Grating...", "width=74 height=1 frames=400 temporal_frequency=1Hz contrast=0.2 " + stimulus);
    movie = getImageID();
    run("Detector Responses...", "preset=egelhaaf show=plot " + detector);
    figure(name + " response");
    selectImage(movie);
    run("Power Spectrum...", "preset=egelhaaf signal=horizontal fundamental=1Hz show=none " + detector);
    f1 = getResult("f1", 0);
    f2 = getResult("f2", 0);
    higher = getResult("higher", 0);
    print(name + " mean: " + d2s(getResult("mean", 0), 8));
    print(name + " f1: " + d2s(f1, 8));
    print(name + " f2: " + d2s(f2, 8));
    selectImage(movie);
    close();
    Plot.create("harmonics", "harmonic (3: all higher ones)", "share of the power: " + name);
    Plot.setLimits(0.4, 3.6, 0, 1.05);
    Plot.setColor("#0072b2", "#0072b2");
    share = (1 - higher) / (f1 * f1 + f2 * f2);
    Plot.add("separated bar", newArray(1, 2, 3), newArray(f1 * f1 * share, f2 * f2 * share, higher));
    Plot.setFrameSize(240, 290);
    Plot.show();
    figure(name + " spectrum");
}

function figure(name) {
    rename("Egelhaaf " + name);
    if (folder != "") saveAs("PNG", folder + "/Egelhaaf " + name + ".png");
}
