package org.statmux.spectral.steady;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.queue.SteadyRoute;
import org.statmux.spectral.steady.queue.Substream;

/**
 * The points of a question that need the queue's distribution, and what they cost on a route.
 *
 * @param substreams that of each class which offers work, by the class's name
 * @param points those that take the distribution, the totals first
 */
record QueuePoints(FluidQueue queue, Question question, Map<String, Substream> substreams, List<Point> points) {
    private static final int LEVELS_PER_QUANTILE = 12;

    static QueuePoints of(MarkovFluid arrivals, Link link, Question question) {
        FluidQueue queue = FluidQueue.of(arrivals, link);
        Map<String, Substream> substreams =
                question.breakdown().classes().isEmpty() ? Map.of() : Substream.byClass(arrivals, queue);
        QueuePoints all =
                new QueuePoints(queue, question, substreams, asked(question).toList());
        return all.keeping(point -> SteadyFluid.METRICS.contains(point.metric())
                && !point.metric().equals(Metric.OVERLOAD)
                && !point.metric().equals(Metric.DECAY_RATE)
                && !all.isZero(point));
    }

    /** Returns the points that are exactly 0, whatever the chain does. */
    List<Point> zeros() {
        return asked(question).filter(this::isZero).toList();
    }

    /** Returns this without the incidental points. */
    QueuePoints essential() {
        return keeping(point -> !question.isIncidental(point));
    }

    /** Returns this with those incidental points that cost little on a route: all, or all but the quantiles, or none. */
    QueuePoints trimmedFor(SteadyRoute route) {
        QueuePoints essential = essential();
        double seconds = essential.cost(route).seconds();
        double allowed = seconds + Budget.incidentalSeconds(seconds);
        return Stream.of(
                        this,
                        keeping(point -> !question.isIncidental(point)
                                || point.quantile().isEmpty()))
                .filter(demand -> Budget.secondsIfAllowed(demand.cost(route)) <= allowed)
                .findFirst()
                .orElse(essential);
    }

    Cost cost(SteadyRoute route) {
        List<Point> distinct = points.stream().map(this::standIn).distinct().toList();
        int levels = distinct.stream()
                .mapToInt(point -> point.quantile().isPresent()
                        ? LEVELS_PER_QUANTILE
                        : point.level().isPresent() ? 1 : 0)
                .sum();
        boolean isByClass =
                distinct.stream().anyMatch(point -> point.trafficClass().isPresent());
        return route.cost()
                .then(new Cost(levels * route.operationsPerLevel(), 0))
                .then(isByClass ? route.costByClass() : Cost.NONE);
    }

    /** Returns a point with the same value: the total's, if the class is alike to all the others. */
    Point standIn(Point point) {
        return queue.groups().size() + (queue.constantRate() > 0 ? 1 : 0) > 1 ? point : point.inTotal();
    }

    private QueuePoints keeping(Predicate<Point> wanted) {
        return new QueuePoints(
                queue, question, substreams, points.stream().filter(wanted).toList());
    }

    private static Stream<Point> asked(Question question) {
        return Stream.concat(question.points().stream(), question.classPoints().stream());
    }

    private boolean isZero(Point point) {
        Metric metric = point.metric();
        double buffer = queue.link().buffer();
        if (metric.equals(Metric.DECAY_RATE) || (metric.equals(Metric.FULL) && buffer == 0)) {
            return false;
        }
        if (!queue.canRise()
                || !point.trafficClass().map(substreams::containsKey).orElse(true)) {
            return true;
        }
        if (metric.equals(Metric.LOSS) || metric.equals(Metric.FULL)) {
            return !queue.link().hasFiniteBuffer();
        }
        return !metric.equals(Metric.OVERLOAD) && point.level().orElse(0) >= buffer;
    }
}
