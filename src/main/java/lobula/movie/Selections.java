package lobula.movie;

import java.util.List;

/** The areas and the lines that a user has marked. */
@Internal
public record Selections(List<Region> areas, List<Transect> lines) {}
