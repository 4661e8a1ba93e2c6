package lobula.run;

import java.util.Map;
import java.util.Optional;
import lobula.movie.LobulaException;

/**
 * What reading a command's options shows, without any work being done.
 *
 * @param meanings what auto stands for, in each option that is read
 * @param fault what a run would stop at, if anything
 */
public record DryRun(Map<String, String> meanings, Optional<LobulaException> fault) {}
