package lobula.movie;

import java.util.Locale;

/** The words by which users know constants, in options, channels and columns. */
@Internal
public final class Keys {
  private Keys() {}

  /** FLY_BRIGHT is fly-bright. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
