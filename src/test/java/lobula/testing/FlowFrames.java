package lobula.testing;

import java.util.List;
import java.util.stream.IntStream;
import lobula.analysis.velocity.field.FlowParameters;
import lobula.analysis.velocity.field.FlowWorkspace;
import lobula.analysis.velocity.frames.ConstantPixels;
import lobula.analysis.velocity.frames.FramePair;
import lobula.analysis.velocity.frames.FrameReader;
import lobula.analysis.velocity.frames.LaplacianPyramid;
import lobula.engine.stream.Monitor;
import lobula.engine.stream.Workers;
import lobula.io.image.Stacks;
import lobula.model.stimulus.Texture;
import lobula.movie.Movie;

/** A scene's frames as the steps of the velocity method take them. */
public record FlowFrames(FlowWorkspace workspace, List<FramePair> pairs) {
  private static final Texture FIRST = Texture.noise(400, 400, 1.5, 1);
  private static final Texture SECOND = Texture.noise(400, 400, 1.5, 2);

  public static FlowFrames of(int side, int frames, Movies.Scene scene) {
    Movie movie = movie(side, frames, scene);
    FlowWorkspace workspace = workspace(movie);
    FrameReader reader = new FrameReader(workspace.levels(), new ConstantPixels(movie));
    List<float[][]> bands =
        IntStream.range(0, frames)
            .mapToObj(
                t ->
                    reader
                        .read(movie.source().apply(t), LaplacianPyramid.planes(workspace.levels()))
                        .bands())
            .toList();
    return new FlowFrames(
        workspace.withFloors(bands.get(0), bands.get(1)),
        IntStream.range(1, frames)
            .mapToObj(t -> new FramePair(bands.get(t - 1), bands.get(t), t - 1, t))
            .toList());
  }

  public static Movie movie(int side, int frames, Movies.Scene scene) {
    return Stacks.movie(Movies.of(side, side, frames, scene), 1, 1, Monitor.SILENT);
  }

  public static FlowWorkspace workspace(int side) {
    return workspace(movie(side, 2, (x, y, t) -> 0));
  }

  private static FlowWorkspace workspace(Movie movie) {
    return FlowWorkspace.of(movie, FlowParameters.STANDARD, 6, new Workers(1));
  }

  /** A fine texture with a standard deviation of 1. */
  public static double texture(double x, double y) {
    return FIRST.at(x + 200, y + 200);
  }

  /** Another, unrelated to it. */
  public static double tissue(double x, double y) {
    return SECOND.at(x + 200, y + 200);
  }

  /** The finest cell that holds a pixel. */
  public int cell(int x, int y) {
    return workspace.finest().cells().at(x, y);
  }
}
