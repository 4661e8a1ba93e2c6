package lobula.imagej;

import ij.plugin.PlugIn;

/**
 * What each command's line in plugins.config points at. Its argument is the command's class, and
 * any options of a task.
 */
public final class Bridge implements PlugIn {
  @Override
  public void run(String argument) {
    Requirements.start("lobula.imagej.MenuCommand", argument);
  }
}
