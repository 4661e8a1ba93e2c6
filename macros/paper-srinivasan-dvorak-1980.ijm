// Redraws the model figures of Srinivasan & Dvorak (1980).
//   ./lobula macro macros/paper-srinivasan-dvorak-1980.ijm FOLDER
// With a folder, each figure is saved there as PNG; without one, it stays open.

folder = getArgument();
if (folder != "") File.makeDirectory(folder);
presets = newArray("fly-bright", "fly-dim");

// Fig. 3: the fly's selectivity is poor at low contrast, but the model's does not change.
run("Tuning Curves...", "preset=fly-bright measure=selectivity wavelength=20deg temporal_frequency=1.17Hz sweep=contrast from=0.01 to=1 steps=2 show=none");
print("selectivity at contrast 0.01: " + getResult("simulated", 0));
print("selectivity at contrast 1: " + getResult("simulated", 1));

// Fig. 7: contrast sensitivity along (direction 0) and across the detector's axis.
for (p = 0; p < 2; p++) {
    run("Tuning Curves...", "measure=sensitivity preset=" + presets[p] + " from=0.01 to=0.5 steps=60 sweep2=direction from2=0 to2=90 steps2=2 plot=log-line show=picture");
    figure("Fig 7 " + presets[p]);
    print(presets[p] + " peak (cycles/deg): " + getResult("spatial_frequency", best(60)));
}

run("Tuning Curves...", "measure=absolute-sensitivity preset=fly-bright from=0.01 to=0.5 steps=20 sweep2=luminance from2=10 to2=0.01 steps2=2 plot=log-line show=picture");
figure("Fig 7 absolute");
run("Tuning Curves...", "measure=absolute-sensitivity preset=fly-bright wavelength=12deg sweep=luminance from=10 to=0.01 steps=2 show=none");
print("bright over dim sensitivity at 12 deg: " + getResult("simulated", 0) / getResult("simulated", 1));

// Figs. 11 and 12: the threshold for a bar is the inverse of the response to it.
for (direction = 0; direction <= 90; direction += 90) {
    bars = "preset=fly-bright pixels_per_degree=8 pattern=bar direction=" + direction + " from=0.5deg to=32deg steps=13 show=none";
    run("Tuning Curves...", bars + " measure=sensitivity");
    widths = Table.getColumn("bar_width", "Results");
    responses = Table.getColumn("simulated", "Results");
    summed = inverse(responses);
    run("Tuning Curves...", bars + " measure=strongest-unit");
    responses = Table.getColumn("simulated", "Results");
    strongest = inverse(responses);
    Plot.create("bars", "bar width (deg)", "threshold, relative to that at 0.5 deg");
    Plot.setLogScaleX(true);
    Plot.setLogScaleY(true);
    Plot.setLimits(0.4, 40, 0.01, 3);
    Plot.setColor("#0072b2");
    Plot.add("connected circle", widths, summed);
    Plot.setColor("#d55e00");
    Plot.add("connected circle", widths, strongest);
    Plot.setLegend("all units summed\nthe strongest unit", "top-right");
    Plot.show();
    figure("Fig " + (11 + direction / 90));
    print("direction " + direction + ", summed threshold at 32 over 4 deg: " + summed[12] / summed[6]);
    print("direction " + direction + ", strongest unit's threshold at 32 over 4 deg: " + strongest[12] / strongest[6]);
}

// Fig. 13: preferred and null motion change places at the crossover.
run("Tuning Curves...", "preset=fly-bright contrast=1 temporal_frequency=1.17Hz sweep=spatial-frequency from=0.3 to=0.475 scale=linear steps=8 sweep2=direction from2=0 to2=180 steps2=2 show=picture");
figure("Fig 13");
print("null over preferred response at 0.3 cycles/deg: " + getResult("simulated", 8) / getResult("simulated", 0));
run("Tuning Curves...", "measure=crossover show=picture");
figure("crossover in dim light");
print("bright crossover (cycles/deg): " + getResult("wider_array", 0));
print("dim crossover (cycles/deg): " + getResult("wider_array", 10));

// Fig. 17: the receptive field's two profiles, in bright and in dim light.
Plot.create("profiles", "angle (deg)", "weight, relative to the center");
Plot.setLimits(-16, 16, -0.2, 1.1);
colors = newArray("#0072b2", "#d55e00", "#56b4e9", "#e69f00");
newImage("point", "32-bit black", 1, 1, 1);
for (p = 0; p < 2; p++) {
    selectImage("point");
    run("Sampling Units...", "preset=" + presets[p] + " pixels_per_degree=8 normalize=no show=field");
    middleX = (getWidth() - 1) / 2;
    middleY = (getHeight() - 1) / 2;
    angles = newArray(getWidth());
    along = newArray(getWidth());
    across = newArray(getWidth());
    for (x = 0; x < getWidth(); x++) {
        angles[x] = (x - middleX) / 8;
        along[x] = getPixel(x, middleY) / getPixel(middleX, middleY);
        across[x] = getPixel(middleX, middleY + x - middleX) / getPixel(middleX, middleY);
    }
    close();
    Array.getStatistics(along, deepest);
    print(presets[p] + " flank, relative to the center: " + d2s(deepest, 5));
    Plot.setColor(colors[2 * p]);
    Plot.add("line", angles, along);
    Plot.setColor(colors[2 * p + 1]);
    Plot.add("line", angles, across);
}
close("point");
Plot.setColor("black");
Plot.setLegend("bright, horizontal\nbright, vertical\ndim, horizontal\ndim, vertical", "top-right");
Plot.show();
figure("Fig 17");

// Fig. 21b: larger displacements put the movement signal at lower frequencies.
run("Tuning Curves...", "measure=movement-spectrum from=0.002 to=0.8 steps=40 sweep2=displacement from2=10deg to2=80deg steps2=4 plot=log-line show=picture");
figure("Fig 21b");
run("Tuning Curves...", "measure=movement-spectrum from=0.05 to=0.1 steps=101 show=none");
print("movement spectrum peak for 10 deg (cycles/deg): " + getResult("spatial_frequency", best(101)));

run("Tuning Curves...", "preset=fly-bright pattern=random from=0.5deg to=2.5deg steps=41 show=picture");
figure("best spacing");
print("best spacing (deg): " + getResult("spacing", best(41)));

// The row, among the first so many, with the largest simulated value.
function best(rows) {
    values = Table.getColumn("simulated", "Results");
    values = Array.trim(values, rows);
    ranks = Array.rankPositions(values);
    return ranks[rows - 1];
}

function inverse(values) {
    relative = newArray(values.length);
    for (i = 0; i < values.length; i++) relative[i] = values[0] / values[i];
    return relative;
}

function figure(name) {
    rename("Srinivasan " + name);
    if (folder != "") saveAs("PNG", folder + "/Srinivasan " + name + ".png");
}
