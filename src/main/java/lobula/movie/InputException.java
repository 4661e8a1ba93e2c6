package lobula.movie;

/** A movie or file cannot be read, analysed or written. The shell exits with 1. */
public final class InputException extends LobulaException {
  private static final long serialVersionUID = 1;

  @Internal
  public InputException(String message) {
    super(message);
  }
}
