package lobula.analysis.velocity.field;

/**
 * The method's parameters. Users set none of them; docs/velocity.md says what each one does.
 *
 * @param levels of the pyramid, if the frame is large enough
 * @param searchRadius in a level's own pixels
 * @param certain standard errors that a finding needs if it is the best of many, or decides much
 * @param likely standard errors that a choice between two needs
 * @param hint standard errors below which a thing is taken for noise
 * @param strictness how many times its noise variance a detail of the flow must have to count
 * @param neighborhood the σ over which a band's noise is measured, in its own pixels
 * @param surroundings the σ of what a cell is compared with, in full-size pixels
 * @param narrowest the narrowest pool, as a share of the user's
 * @param rounds the most times that the frames are moved and measured again
 * @param settled a step that ends those rounds, in a level's own pixels
 * @param rounding the share of the strongest band's variance that interpolation gets wrong
 * @param leak the share of a band's variance that the frame's edges put into the next coarser one
 * @param aperture the weak direction's least share of the strong one's precision
 * @param faint the share of its surroundings' signal below which a cell has none of its own
 * @param shortfall the share of the best pairs' match below which a pair is searched by itself
 * @param cut the share of that match below which a pair is left out
 * @param roughness how much of the speed may vary unseen within a pool, or between pairs
 */
public record FlowParameters(
    int levels,
    int searchRadius,
    double certain,
    double likely,
    double hint,
    double strictness,
    double neighborhood,
    double surroundings,
    double narrowest,
    int rounds,
    double settled,
    double rounding,
    double leak,
    double aperture,
    double faint,
    double shortfall,
    double cut,
    double roughness) {

  public static final FlowParameters STANDARD =
      new FlowParameters(
          /* levels= */ 5,
          /* searchRadius= */ 5,
          /* certain= */ 4.5,
          /* likely= */ 3,
          /* hint= */ 2,
          /* strictness= */ 2,
          /* neighborhood= */ 8,
          /* surroundings= */ 24,
          /* narrowest= */ 0.4,
          /* rounds= */ 6,
          /* settled= */ 0.1,
          /* rounding= */ 1e-5,
          /* leak= */ 0.01,
          /* aperture= */ 2e-4,
          /* faint= */ 0.15,
          /* shortfall= */ 0.85,
          /* cut= */ 0.33,
          /* roughness= */ 0.02);

  /** For sums over a wide field, in which noise averages out but smoothed-away detail is missed. */
  public FlowParameters forSums() {
    return new FlowParameters(
        levels,
        searchRadius,
        certain,
        likely,
        hint,
        0,
        neighborhood,
        surroundings,
        narrowest,
        rounds,
        settled,
        rounding,
        leak,
        aperture,
        faint,
        shortfall,
        cut,
        roughness);
  }
}
