/**
 * Virtual experiments: sweeps of the real pathway beside its closed forms, and closed loops. Not
 * API.
 */
@NullMarked
package lobula.experiment;

import org.jspecify.annotations.NullMarked;
