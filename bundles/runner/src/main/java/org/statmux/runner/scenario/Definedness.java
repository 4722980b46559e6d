package org.statmux.runner.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;

/** Which values mean nothing in a scenario, such as the share of a fluid's packets that are lost. */
public final class Definedness {
    private static final List<Metric> DELAYS = List.of(Metric.MEAN_DELAY, Metric.DELAY_QUANTILE, Metric.JITTER);

    private final Scenario scenario;
    private final boolean isNetwork;

    /** Whether the traffic of each class and link, and of the whole, is packets (true), fluid (false) or both. */
    private final Map<String, Set<Boolean>> ofClass = new HashMap<>();

    private final Map<String, Set<Boolean>> ofLink = new HashMap<>();
    private final Set<Boolean> ofAll = new HashSet<>();

    public Definedness(Scenario scenario) {
        this.scenario = scenario;
        this.isNetwork = scenario.isNetwork();
        scenario.active().filter(unused -> isNetwork).forEach(source -> {
            boolean packets = source.sendsPackets();
            ofAll.add(packets);
            ofClass.put(source.name(), Set.of(packets));
            source.route()
                    .forEach(hop -> ofLink.computeIfAbsent(
                                    scenario.links().get(hop.link()).name(), unused -> new HashSet<>())
                            .add(packets));
        });
    }

    public static boolean isDelay(Metric metric) {
        return DELAYS.contains(metric);
    }

    public static boolean isLoss(Metric metric) {
        return metric.equals(Metric.LOSS) || metric.equals(Metric.PACKET_LOSS);
    }

    /** Returns why a point has no value by any method; empty if it has one. */
    public Optional<String> whyNone(Point point) {
        Metric metric = point.metric();
        Set<Boolean> kinds = point.trafficClass()
                .map(name -> ofClass.getOrDefault(name, Set.of()))
                .or(() -> point.link().map(name -> ofLink.getOrDefault(name, Set.of())))
                .orElse(ofAll);
        if (metric.equals(Metric.PACKET_LOSS)
                && (isNetwork
                        ? kinds.equals(Set.of(false))
                        : !scenario.units().work().isCell())) {
            return Optional.of(
                    "packet-loss counts packets, and this traffic has none; give its sources a 'packet', or ask for loss");
        }
        if (isDelay(metric) && kinds.size() > 1) {
            return Optional.of(
                    "delays are counted by the packet and for a fluid by its work, so both together have none; name a class, or give every source a 'packet'");
        }
        return scenario.links().size() > 1 && Metric.STANDARD.contains(metric) && !Metric.BY_CLASS.contains(metric)
                ? Optional.of(
                        metric.name()
                                + " is of a single link; several links have loss, packet-loss, mean-delay, delay-quantile and jitter")
                : Optional.empty();
    }
}
