// Redraws the model figures of Franz & Krapp (2000).
//   ./lobula macro macros/paper-franz-krapp-2000.ijm FOLDER
// With a folder, each figure is saved there as PNG; without one, it stays open.

folder = getArgument();
if (folder != "") File.makeDirectory(folder);

// At a step of 1 degree, azimuth a and elevation e lie at column a + 179 and row 90 - e.
run("Response Field...", "cell=VS6 step=1 show=numbers");
field = getImageID();

// Fig. 5a: the mean distance in each direction, seen from the side.
Stack.setChannel(5);
ahead = newArray(361);
up = newArray(361);
for (i = 0; i <= 360; i++) {
    distance = getPixel(179, round(90 - asin(sin(i * PI / 180)) * 180 / PI));
    ahead[i] = distance * cos(i * PI / 180);
    up[i] = distance * sin(i * PI / 180);
}
print("distance straight down: " + getPixel(179, 180));

// Fig. 5b: a thousand flight directions, drawn from their density by rejection.
Stack.setChannel(6);
random("seed", 1);
azimuths = newArray(1000);
elevations = newArray(1000);
for (i = 0; i < 1000; ) {
    column = floor(360 * random);
    row = floor(181 * random);
    if (random < getPixel(column, row)) {
        azimuths[i] = column - 179;
        elevations[i] = 90 - row;
        i++;
    }
}

// Fig. 6: two sections through the weights of VS6.
Stack.setChannel(1);
angles = newArray(181);
horizontal = newArray(181);
heights = newArray(181);
vertical = newArray(181);
for (i = 0; i <= 180; i++) {
    angles[i] = i - 15;
    horizontal[i] = getPixel(i + 164, 105);
    heights[i] = i - 90;
    vertical[i] = getPixel(224, 180 - i);
}
print("VS6 weight at azimuth 90, elevation -15: " + d2s(horizontal[105], 6));
print("VS6 weight at azimuth 45, elevation 45: " + d2s(vertical[135], 6));
close();

Plot.create("distances", "ahead (relative distance)", "up (relative distance)", ahead, up);
Plot.setLimits(-1.5, 1.5, -0.7, 1.1);
Plot.setFrameSize(480, 288);
Plot.show();
figure("Fig 5a");
Plot.create("flight", "azimuth (deg)", "elevation (deg)");
Plot.setLimits(-180, 180, -90, 90);
Plot.add("dot", azimuths, elevations);
Plot.show();
figure("Fig 5b");
Plot.create("section", "azimuth (deg), at elevation -15", "weight of VS6 (N = 1)", angles, horizontal);
Plot.show();
figure("Fig 6a");
Plot.create("section", "elevation (deg), at azimuth 45", "weight of VS6 (N = 1)", heights, vertical);
Plot.show();
figure("Fig 6b");

// Figs. 7b and 7f: the theoretical response fields.
run("Response Field...", "cell=VS4 show=picture");
figure("Fig 7b");
run("Response Field...", "cell=Hx show=picture");
figure("Fig 7f");

function figure(name) {
    rename("Franz " + name);
    if (folder != "") saveAs("PNG", folder + "/Franz " + name + ".png");
}
