package lobula.analysis.collator;

import lobula.engine.stream.Windows;
import lobula.model.collator.Network;

/** {@code radius} is that of each collator's field, in pixel widths. */
public record CollatorMapSettings(
    FlowSource source, Network network, double radius, Windows windows) {}
