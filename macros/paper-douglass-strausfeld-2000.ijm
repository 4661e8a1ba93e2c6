// Redraws the model figures of Douglass & Strausfeld (2000).
//   ./lobula macro macros/paper-douglass-strausfeld-2000.ijm FOLDER
// With a folder, each figure is saved there as PNG; without one, it stays open.

folder = getArgument();
if (folder != "") File.makeDirectory(folder);
tunings = newArray("A", "B", "C", "D");

// Fig. 2: the speed tuning is a column of tuning A's surface, and then the four direction tunings.
run("Collator Model...", "experiment=tuning show=numbers");
speeds = newArray(81);
responses = newArray(81);
for (i = 0; i <= 80; i++) {
    speeds[i] = i / 20;
    responses[i] = getPixel(36, 80 - i);
}
close();
Plot.create("speed", "speed (relative to the best)", "response", speeds, responses);
Plot.show();
figure("Fig 2A");
run("Collator Model...", "experiment=tuning show=plot");
figure("Fig 2B-E");

// Fig. 5: the four analytical units beside two correlators.
run("Collator Model...", "experiment=tuning show=picture");
figure("Fig 5");

// Fig. 6: the one-to-one and the clockwise matrix. Row 30 is centered flow.
for (t = 0; t < 4; t++) {
    run("Collator Model...", "sector=360 show=picture tuning=" + tunings[t]);
    figure("Fig 6 one-to-one " + tunings[t]);
    run("Collator Model...", "show=picture tuning=" + tunings[t]);
    figure("Fig 6 clockwise " + tunings[t]);
    print("tuning " + tunings[t] + ", clockwise: " + getResult("clockwise", 30));
    print("tuning " + tunings[t] + ", expansion: " + getResult("expansion", 30));
}

// Figs. 7 and 8: the upper row is presynaptic, and the lower postsynaptic.
for (t = 0; t < 4; t++) {
    for (position = 0; position <= 1; position++) {
        run("Collator Model...", "experiment=activity show=picture tuning=" + tunings[t] + " position=" + position);
        figure("Figs 7 and 8, " + tunings[t] + " at " + position);
    }
}

// Fig. 9: position and rate.
run("Collator Model...", "experiment=rate show=picture");
figure("Fig 9A");
run("Collator Model...", "experiment=rate flow=expansion show=picture");
figure("Fig 9B");

// Fig. 10: flow type. Rows are 10 degrees apart, and row 18 is expansion.
run("Collator Model...", "experiment=type collator=expansion show=plot");
figure("Fig 10A");
print("type 60 deg over type 0: " + getResult("response", 24) / getResult("response", 18));
run("Collator Model...", "experiment=type collator=expansion show=picture");
figure("Fig 10B");

// Fig. 11: matrices for rotation about the field's left edge.
run("Collator Model...", "experiment=matrices center_x=-1 matrix=excitatory show=picture");
figure("Fig 11A");
run("Collator Model...", "experiment=matrices center_x=-1 matrix=excitatory-inhibitory show=picture");
figure("Fig 11B");

function figure(name) {
    rename("Douglass " + name);
    if (folder != "") saveAs("PNG", folder + "/Douglass " + name + ".png");
}
