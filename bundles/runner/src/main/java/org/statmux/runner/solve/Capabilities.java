package org.statmux.runner.solve;

import java.util.List;
import java.util.Optional;
import org.statmux.api.Feature;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.QueueFault;
import org.statmux.runner.scenario.Scenario;

/** Keeps from a method the scenarios that it would misread. */
final class Capabilities {
    private Capabilities() {}

    /**
     * Declines for a method that lacks a feature which the scenario needs.
     *
     * @throws DeclinedException if it does
     */
    static void require(Method method, Scenario scenario) {
        boolean isPair = method instanceof Method.Paired;
        if (!scenario.isNetwork()) {
            if (!isPair && !readsAsNetwork(scenario)) {
                throw new DeclinedException(
                        "it is for packets, queues and paths, and would misread the batches, slots or service times of this plain link; give the sources a 'packet'");
            } else if (isPair) {
                return;
            }
        }
        List<String> lacking = scenario.features().stream()
                .filter(feature ->
                        isPair || !method.solver().description().features().contains(feature))
                .map(Capabilities::words)
                .toList();
        if (isPair || !lacking.isEmpty()) {
            throw new DeclinedException("it does not take "
                    + (lacking.isEmpty()
                            ? words(Feature.PACKETS)
                            : String.join(", ", lacking).replaceFirst(", ([^,]*)$", " or $1")));
        }
        QueueFault.in(scenario).ifPresent(fault -> {
            throw new DeclinedException(fault.problem());
        });
    }

    private static boolean readsAsNetwork(Scenario scenario) {
        return scenario.service().variance() == 0
                && scenario.active()
                        .noneMatch(source -> source.sendsBatches()
                                || source.emission().equals(Optional.of(Emission.SLOTTED))
                                || (source.emitsCells()
                                        && !scenario.units().work().isCell()));
    }

    private static String words(Feature feature) {
        return switch (feature) {
            case QUEUES -> "links with several queues";
            case PATHS -> "paths over several links";
            default -> "packets";
        };
    }
}
