package lobula.run;

/**
 * One output of a command, as its {@code @Parameter} field declares it.
 *
 * @param askedFor whether it exists only if an option asks for it, and so is opened unless the user
 *     says otherwise
 */
public record Output(String name, String label, boolean askedFor) {
  /** The style that marks such a field. */
  public static final String ASKED_FOR = "asked for";
}
