package lobula.movie;

/** An option is unknown, malformed or out of range. The shell exits with 2. */
public final class UsageException extends LobulaException {
  private static final long serialVersionUID = 1;

  @Internal
  public UsageException(String message) {
    super(message);
  }
}
