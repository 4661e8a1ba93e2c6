// Remakes the generated movies in sample-images.
//   ./lobula macro macros/make-samples.ijm sample-images

folder = getArgument();
if (folder == "") folder = getDirectory("Where should the samples go?");
File.makeDirectory(folder);
setBatchMode(true);

// A counterclockwise vortex, beside one stream to the right and one to the left.
generate("vortex", "width=128 height=128 frames=40 flow=rotation rate=0.02/frame seed=1");
generate("upper", "width=96 height=64 frames=40 flow=translation speed=0.8 direction=0 seed=2");
generate("lower", "width=96 height=64 frames=40 flow=translation speed=0.8 direction=180 seed=3");
run("Combine...", "stack1=upper stack2=lower combine");
rename("streams");
run("Combine...", "stack1=vortex stack2=streams");
finish("vortex.tif", 0.02);

// A tissue that swells and shrinks twice a second.
generate("beating", "width=96 height=96 frames=100 flow=expansion rate=0.02/frame oscillation=2Hz frame_interval=0.025 seed=4");
finish("beating.tif", 0.025);

function generate(title, options) {
    run("Flow Stimulus...", options + " texture=noise contrast=0.9 photons=400");
    lazy = getImageID();
    run("Duplicate...", "title=" + title + " duplicate");
    setMinAndMax(0, 2);
    run("8-bit");
    selectImage(lazy);
    close();
}

function finish(name, interval) {
    if (nImages > 0) selectImage(nImages);
    run("Properties...", "channels=1 slices=1 frames=" + nSlices + " pixel_width=0.5 pixel_height=0.5 voxel_depth=1 frame=[" + interval + " sec]");
    Stack.setXUnit("micron");
    saveAs("Tiff", folder + File.separator + name);
    close();
}
