/**
 * The few loops over rows in which most of the time is spent, in a plain and a vector form. It is
 * no API.
 */
@NullMarked
package lobula.kernel;

import org.jspecify.annotations.NullMarked;
