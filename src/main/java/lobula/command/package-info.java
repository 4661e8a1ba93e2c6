/**
 * The SciJava commands: parameters in, one call, outputs out. Their class names, parameters and
 * outputs are API; the rest is marked internal.
 */
@NullMarked
package lobula.command;

import org.jspecify.annotations.NullMarked;
