package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.network.Network;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.saddlepoint.Journey.Delay;

/** Reads points off the {@link NetworkQueues}. */
final class NetworkReadings {
    static final double JITTER_QUANTILE = 0.999;

    /** Tails are followed so far below the rarest quantile, since sums of waits draw on them. */
    private static final double BEYOND = 1e-2;

    private final Network network;
    private final NetworkQueues queues;
    private final Map<String, Integer> flows = new HashMap<>();
    private final Map<Integer, Journey> endToEnd = new HashMap<>();
    private final Map<String, List<Journey>> byLink = new HashMap<>();
    private final Set<String> leftOut = new LinkedHashSet<>();

    NetworkReadings(Network network, List<FlowTraffic> traffic, Question question, Progress progress) {
        this.network = network;
        double highest = question.quantiles().stream().mapToDouble(q -> q).reduce(JITTER_QUANTILE, Math::max);
        this.queues = new NetworkQueues(network, traffic, BEYOND * (1 - highest), progress);
        network.flows().forEach(flow -> flows.put(flow.name(), flows.size()));
    }

    /** Returns what was left out, and why. */
    Set<String> leftOut() {
        return leftOut;
    }

    Optional<Value> read(Point point) {
        List<Journey> journeys = journeys(point);
        Metric metric = point.metric();
        if (journeys.isEmpty()) {
            return Optional.empty();
        }
        if (metric.equals(Metric.LOSS)) {
            return Optional.of(loss(point, journeys, Journey::offeredWork, Journey::loss));
        }
        if (metric.equals(Metric.PACKET_LOSS)) {
            List<Journey> packets =
                    journeys.stream().filter(journey -> !journey.isFluid()).toList();
            return packets.isEmpty()
                    ? Optional.empty()
                    : Optional.of(loss(point, packets, Journey::offered, Journey::packetLoss));
        }
        boolean isOfContent = metric.equals(Metric.OVERFLOW) || metric.equals(Metric.MEAN_QUEUE);
        if (isOfContent && network.links().size() > 1) {
            return leaveOut(point, "it is of a single link");
        }
        if (metric.equals(Metric.OVERFLOW)) {
            double overflow = queues.link(0).overflow(point.level().orElseThrow());
            return Optional.of(overflow > 0 ? point.hasPositive(overflow) : exactlyNone(point));
        }
        if (!isOfContent && journeys.stream().map(Journey::isFluid).distinct().count() > 1) {
            return leaveOut(point, "the delays of packets and of fluids are not counted alike");
        }
        List<Journey> carried =
                journeys.stream().filter(journey -> journey.carried() > 0).toList();
        if (carried.isEmpty()
                || carried.stream().anyMatch(journey -> journey.delay().isEmpty())) {
            return leaveOut(point, "a queue is hardly ever served");
        }
        if ((isOfContent || metric.equals(Metric.MEAN_DELAY))
                && carried.stream().anyMatch(Journey::hasUnknownMean)) {
            return leaveOut(point, "the queue's tail is too long to follow");
        }
        return isOfContent ? Optional.of(point.has(meanQueue(carried))) : delay(point, carried);
    }

    private List<Journey> journeys(Point point) {
        if (point.link().isPresent()) {
            return byLink.computeIfAbsent(point.link().get(), this::over).stream()
                    .filter(journey ->
                            point.trafficClass().map(journey.name()::equals).orElse(true))
                    .toList();
        }
        IntStream chosen = point.trafficClass()
                .map(name -> flows.containsKey(name) ? IntStream.of(flows.get(name)) : IntStream.empty())
                .orElseGet(() -> IntStream.range(0, network.flows().size()));
        return chosen.mapToObj(flow -> endToEnd.computeIfAbsent(flow, queues::endToEnd))
                .toList();
    }

    private List<Journey> over(String link) {
        List<Journey> journeys = new ArrayList<>();
        for (int index = 0; index < network.links().size(); index++) {
            if (network.links().get(index).name().equals(link)) {
                journeys.addAll(queues.over(index));
            }
        }
        return journeys;
    }

    private static Value loss(
            Point point, List<Journey> journeys, ToDoubleFunction<Journey> weight, ToDoubleFunction<Journey> loss) {
        return journeys.stream().anyMatch(Journey::canLose)
                ? point.hasPositive(Math.min(1, mean(journeys, weight, loss)))
                : exactlyNone(point);
    }

    private static Value exactlyNone(Point point) {
        return point.has(0).withQuality(Quality.EXACT);
    }

    /** Little's law, with each packet weighted by its size. */
    private double meanQueue(List<Journey> journeys) {
        double sum = 0;
        for (Journey journey : journeys) {
            Delay delay = journey.delay().orElseThrow();
            double sending = journey.isFluid() ? 0 : delay.sizes().sizeBiasedMean() * delay.perWork();
            double stay = delay.waiting().mean()
                    + sending
                    + delay.fixed()
                    - network.links().get(0).latency();
            sum += journey.offeredWork() * (1 - journey.loss()) * stay;
        }
        return sum;
    }

    private static Optional<Value> delay(Point point, List<Journey> journeys) {
        List<Delay> delays =
                journeys.stream().map(journey -> journey.delay().orElseThrow()).toList();
        double[] shares = CrossingSums.normalised(
                journeys.stream().mapToDouble(Journey::carried).toArray());
        double least = delays.stream().mapToDouble(Delay::least).min().orElseThrow();
        double mean = IntStream.range(0, shares.length)
                .mapToDouble(k -> shares[k] * delays.get(k).mean())
                .sum();
        Tail beyondLeast = new Tail() {
            @Override
            public double above(double seconds) {
                double sum = 0;
                for (int k = 0; k < shares.length; k++) {
                    // The factor keeps rounding from putting an atom at the least delay above it.
                    sum += shares[k] * delays.get(k).above(least * (1 + 1e-14) + seconds);
                }
                return sum;
            }

            @Override
            public double mean() {
                return mean - least;
            }
        };
        if (point.metric().equals(Metric.MEAN_DELAY)) {
            return Optional.of(point.has(mean));
        }
        return Optional.of(
                point.metric().equals(Metric.JITTER)
                        ? point.has(beyondLeast.exceeded(1 - JITTER_QUANTILE))
                        : point.has(least
                                + beyondLeast.exceeded(1 - point.quantile().orElseThrow())));
    }

    private static double mean(
            List<Journey> journeys, ToDoubleFunction<Journey> weight, ToDoubleFunction<Journey> value) {
        return journeys.stream()
                        .mapToDouble(journey -> weight.applyAsDouble(journey) * value.applyAsDouble(journey))
                        .sum()
                / journeys.stream().mapToDouble(weight).sum();
    }

    private Optional<Value> leaveOut(Point point, String reason) {
        leftOut.add(point.metric().name() + ", since " + reason);
        return Optional.empty();
    }
}
