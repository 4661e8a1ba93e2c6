/**
 * The SciJava commands and the options that they share. Their class names, parameters and outputs
 * are API; their parent classes are marked internal.
 */
@NullMarked
package lobula.command;

import org.jspecify.annotations.NullMarked;
