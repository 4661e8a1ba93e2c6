package lobula.imagej;

import ij.plugin.PlugIn;

/** What the lines for papers, samples and help point at. Its argument is their name. */
public final class Bundled implements PlugIn {
  @Override
  public void run(String argument) {
    Requirements.start("lobula.imagej.MenuResource", argument);
  }
}
