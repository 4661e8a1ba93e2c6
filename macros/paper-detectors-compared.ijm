// Runs every detector on the stimuli that tell them apart, and draws the comparison as one figure.
//   ./lobula macro macros/paper-detectors-compared.ijm FOLDER
// With a folder, the figure is saved there as PNG; without one, it stays open.

folder = getArgument();
if (folder != "") File.makeDirectory(folder);

// Each pixel is one sampling unit. Opponent models give their difference, and the others their rightward cell.
var names = newArray("Reichardt", "Two-quadrant", "Barlow-Levick", "Three-arm T4", "Three-arm T5", "Conductance", "Motion energy", "Normalized", "Kirschfeld", "Cascade");
var lamina = "high_pass=250ms dc=0.1 ";
var models = newArray(
    "detector=reichardt high_pass=250ms",
    lamina + "detector=two-quadrant",
    lamina + "detector=barlow-levick polarity=on signal=rightward",
    lamina + "detector=three-arm polarity=on signal=rightward",
    lamina + "detector=three-arm polarity=off signal=rightward",
    "detector=conductance polarity=on signal=rightward",
    "detector=motion-energy",
    "high_pass=250ms divisive_normalization=yes",
    "high_pass=250ms detector=kirschfeld",
    "high_pass=250ms detector=cascade");
var count = models.length;
var labels = newArray(0);
var groups = newArray(0);
var values = newArray(0);
var group = 0;
setBatchMode(true);

// Motion energy reads 12 px to either side, so the middle of each screen is what counts.
line = "height=1 frame_interval=4ms width=56 ";
middle = "12,0,32,1";
settled = 250;
blank = respond("Grating...", line + "frames=10 contrast=0", middle, 0);

grating = line + "frames=500 wavelength=8 temporal_frequency=2Hz ";
row("Grating, preferred", less(respond("Grating...", grating, middle, settled), blank));
row("Grating, null", less(respond("Grating...", grating + "direction=180", middle, settled), blank));

group++;
edge = "height=1 frame_interval=4ms width=25 frames=750 speed=10px/s ";
edges = newArray("ON edge, preferred", "ON edge, null", "OFF edge, preferred", "OFF edge, null");
kinds = newArray("on-edge", "on-edge direction=180", "off-edge", "off-edge direction=180");
for (e = 0; e < 4; e++) row(edges[e], respond("Grating...", edge + "pattern=" + kinds[e], "12,0,1,1", 0));

rates = newArray(4, 50);
for (r = 0; r < 2; r++) {
    group++;
    phi = line + "frames=750 step=1 bar_width=11 contrast=0.19 update_rate=" + rates[r] + "Hz pattern=";
    row("Phi, " + rates[r] + " jumps/s", less(respond("Pattern Stimulus...", phi + "phi", "12,0,22,1", settled), blank));
    row("Reverse-phi, " + rates[r] + " jumps/s", less(respond("Pattern Stimulus...", phi + "reverse-phi", "12,0,22,1", settled), blank));
}

group++;
orders = newArray("preferred", "null");
for (o = 0; o < 2; o++) {
    flashes = line + "frames=250 step=1 pattern=two-flashes update_rate=10Hz direction=" + 180 * o + " parts=";
    pair = less(respond("Pattern Stimulus...", flashes + "both", middle, 0), respond("Pattern Stimulus...", flashes + "first", middle, 0));
    row("Two flashes minus their sum, " + orders[o], less(pair, less(respond("Pattern Stimulus...", flashes + "second", middle, 0), blank)));
}

group++;
noise = "height=1 frame_interval=4ms width=280 frames=750 step=1 update_rate=41.667Hz pattern=";
wide = "12,0,256,1";
kinds = newArray("two-point-glider", "ternary-noise", "converging-glider", "diverging-glider");
patterns = newArray("Two-point glider", "Ternary noise", "Converging glider", "Diverging glider");
for (k = 0; k < 4; k++) {
    if (k == 2) group++;
    even = respond("Pattern Stimulus...", noise + kinds[k] + " parity=1", wide, settled);
    row("" + patterns[k] + ", parity +1 minus -1", less(even, respond("Pattern Stimulus...", noise + kinds[k] + " parity=-1", wide, settled)));
}

group++;
for (percent = 100; percent >= 50; percent -= 50) {
    row("Random dots, " + percent + "% coherent", less(respond("Pattern Stimulus...", noise + "random-dots coherence=" + percent / 100, wide, settled), blank));
}

group++;
plaid = "height=8 frame_interval=4ms width=56 frames=500 pattern=plaid plaid_angle=90 wavelength=5.657 temporal_frequency=2Hz parts=";
row("Plaid", less(respond("Pattern Stimulus...", plaid + "both", "12,0,32,8", settled), blank));
row("One of its gratings", less(respond("Pattern Stimulus...", plaid + "first", "12,0,32,8", settled), blank));

group++;
looming = "height=17 frame_interval=4ms width=49 frames=250 pattern=looming pixels_per_degree=0.2 collision=1.1s";
row("Looming dark disc, right half", less(respond("Pattern Stimulus...", looming, "25,0,12,17", 0), blank));
row("Looming dark disc, left half", less(respond("Pattern Stimulus...", looming, "12,0,12,17", 0), blank));

draw();
setBatchMode(false);
if (folder != "") saveAs("PNG", folder + "/Detectors compared.png");

// Each detector's mean response to one stimulus, within a rectangle and from a frame on.
function respond(generator, stimulus, rectangle, from) {
    run(generator, stimulus);
    movie = getImageID();
    means = newArray(count);
    for (d = 0; d < count; d++) {
        selectImage(movie);
        run("Detector Responses...", "preset=higgins settle=0 show=none roi=" + rectangle + " " + models[d]);
        trace = Table.getColumn("response", "Results");
        Array.getStatistics(Array.slice(trace, from), least, most, mean);
        means[d] = mean;
    }
    selectImage(movie);
    close();
    return means;
}

function less(first, second) {
    difference = newArray(count);
    for (d = 0; d < count; d++) difference[d] = first[d] - second[d];
    return difference;
}

function row(label, responses) {
    labels = Array.concat(labels, label);
    groups = Array.concat(groups, group);
    values = Array.concat(values, responses);
    for (d = 0; d < count; d++) print(label + ", " + names[d] + ": " + d2s(responses[d], -4));
}

// The largest response of a detector to one group of stimuli.
function largest(d, among) {
    most = 0;
    for (i = 0; i < labels.length; i++) {
        if (groups[i] == among) most = maxOf(most, abs(values[i * count + d]));
    }
    return most;
}

function draw() {
    left = 290;
    top = 58;
    column = 100;
    height = 19;
    gap = 9;
    newImage("Detectors compared", "RGB white", left + count * column + 8, top + labels.length * height + group * gap + 54, 1);
    setColor("#202020");
    setFont("SansSerif", 13, "bold antialiased");
    drawString("Which stimulus tells which detector apart", 10, 24);
    setFont("SansSerif", 13, "antialiased");
    for (d = 0; d < count; d++) drawString(names[d], left + (d + 0.5) * column - getStringWidth(names[d]) / 2, top - 6);
    drawString("Mean responses of detectors that prefer rightward: blue is positive, and orange negative. In each gray box the longest bar is full scale.", 10, getHeight() - 24);
    drawString("A blank screen's response is subtracted, except for edges. Barlow-Levick and Conductance are ON cells; Normalized is Reichardt with divisive normalization.", 10, getHeight() - 6);
    for (i = 0; i < labels.length; i++) {
        y = top + i * height + groups[i] * gap;
        setColor("#202020");
        drawString(labels[i], left - 8 - getStringWidth(labels[i]), y + height);
        for (d = 0; d < count; d++) {
            zero = left + (d + 0.5) * column;
            setColor("#f0f0f0");
            fillRect(zero - column / 2 + 3, y, column - 6, height);
            // What is left of a response that cancels is rounding, and gets no bar.
            scale = maxOf(largest(d, groups[i]), 1e-4 * largest(d, 0));
            length = round((column / 2 - 5) * values[i * count + d] / scale);
            // A small response keeps a bar that shows its sign.
            if (abs(length) < 3 && abs(values[i * count + d]) > 0.01 * scale) length = 3 * values[i * count + d] / abs(values[i * count + d]);
            setColor("#0072b2");
            if (length < 0) setColor("#d55e00");
            if (length != 0) fillRect(zero + minOf(0, length), y + 3, abs(length), height - 6);
            setColor("#808080");
            fillRect(zero, y, 1, height);
        }
    }
}
