package org.statmux.bmmpp.process;

import java.util.List;
import java.util.Optional;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

/** Picks the view of a source that a process works from. */
final class Views {
    private Views() {}

    /** Returns the first of these views that is faithful, or else the first that can be fitted. */
    static Optional<View> first(TrafficClass source, List<Class<? extends View>> types) {
        Traffic traffic = source.traffic();
        return types.stream()
                .<View>flatMap(type -> traffic.faithfulView(type).stream())
                .findFirst()
                .or(() -> types.stream()
                        .<View>flatMap(type -> traffic.view(type).stream())
                        .findFirst());
    }
}
