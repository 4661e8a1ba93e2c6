package lobula.movie;

/** A fault that the user can mend. The message names the cause and the cure, so it has no trace. */
public abstract sealed class LobulaException extends RuntimeException
    permits UsageException, InputException {
  private static final long serialVersionUID = 1;

  LobulaException(String message) {
    super(message, null, false, false);
  }
}
