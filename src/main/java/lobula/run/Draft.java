package lobula.run;

import java.util.function.Supplier;

/**
 * A run whose numbers are done.
 *
 * @param bare gives its outcome without drawing
 * @param drawn draws its pictures and overlay, and gives its whole outcome; to be called only once
 */
public record Draft(Supplier<Outcome> bare, Supplier<Outcome> drawn) {}
