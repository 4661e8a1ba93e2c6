/** T5 arrays, innervation matrices and collators (Douglass &amp; Strausfeld 2000). Not API. */
@NullMarked
package lobula.collator;

import org.jspecify.annotations.NullMarked;
