package org.statmux.asymptotic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.statmux.api.model.TrafficDescriptors;
import org.statmux.api.model.TrafficDescriptors.DescribedClass;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.numerics.scalar.Normal;

/** How far an asymptote can be trusted on one question: in words for the user, and as a factor for {@code auto}. */
record Caveats(TrafficDescriptors arrivals, Link link, Question question, Order order, Asymptote tail) {
    /** Errors are judged no further out than where the tail has fallen by e^28, or about 1e-12. */
    private static final double DEEPEST = 28;

    private static final double COEFFICIENT_ERROR = 2;
    private static final double TAIL_FOR_LOSS_ERROR = 4;
    private static final double SEVERAL_TIME_SCALES_ERROR = 5;
    private static final double PERIODIC_ERROR = 1000;
    private static final double LARGEST_ERROR = 1e12;

    List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(slopeNote()));
        List<DescribedClass> classes = arrivals.classes();
        if (order.usesChains() && classes.stream().anyMatch(Caveats::lacksChain)) {
            notes.add("There is no Markov chain for " + names(classes, Caveats::lacksChain)
                    + ", so the limit of many small sources stands in for the exact eigenvalue.");
        }
        if (classes.stream().anyMatch(Caveats::isPeriodic)) {
            notes.add("The decay rate takes the periodic " + names(classes, Caveats::isPeriodic)
                    + " as constant, which understates overflow at levels that one cycle can fill.");
        }
        if (!order.usesChains() && classes.stream().anyMatch(c -> Asymptote.states(c) > 2)) {
            notes.add(
                    "One time scale stands for " + names(classes, c -> Asymptote.states(c) > 2)
                            + ". That understates the far tail if some bursts are much longer than the rest; order=finite keeps every time scale.");
        }
        if (logShortfall() > Math.log(COEFFICIENT_ERROR)) {
            notes.add(
                    "The asymptote does not yet hold at the smallest level asked, and may understate overflow and loss there"
                            + " many times over; compare ou/max-variance.");
        }
        if (link.hasFiniteBuffer()) {
            notes.add("The buffer is taken as infinite, and loss as its overflow at the buffer's size."
                    + " That can overstate loss many times: typically by load / (1 - load) or more.");
        }
        return notes;
    }

    /** Returns the factor by which a probability may be off, given a decay rate that is nearer the truth. */
    double errorFactor(double betterDecayRate) {
        double depth = Math.min(DEEPEST, levels().max().orElse(Double.POSITIVE_INFINITY) * tail.decayRate());
        double logError = depth * Math.abs(betterDecayRate / tail.decayRate() - 1)
                + Math.max(0, tail.logCoefficient())
                + Math.max(0, logShortfall());
        double factor = COEFFICIENT_ERROR * Math.exp(logError);
        if (arrivals.classes().stream()
                .anyMatch(c -> Asymptote.states(c) > 2 || (lacksChain(c) && Double.isFinite(c.peakRate())))) {
            factor *= SEVERAL_TIME_SCALES_ERROR;
        }
        if (arrivals.classes().stream().anyMatch(Caveats::isPeriodic)) {
            factor *= PERIODIC_ERROR;
        }
        if (asksLoss()) {
            double odds = arrivals.meanRate() / (link.capacity() - arrivals.meanRate());
            factor *= TAIL_FOR_LOSS_ERROR + odds;
        }
        return Math.min(factor, LARGEST_ERROR);
    }

    static boolean isPeriodic(DescribedClass source) {
        return source.variance() > 0 && Double.isInfinite(source.moments().decay());
    }

    /** Returns "source 'a'" or "sources 'a', 'b'". */
    static String names(List<DescribedClass> classes, Predicate<DescribedClass> chosen) {
        List<String> names =
                classes.stream().filter(chosen).map(c -> "'" + c.name() + "'").toList();
        return (names.size() == 1 ? "source " : "sources ") + String.join(", ", names);
    }

    private static boolean lacksChain(DescribedClass source) {
        return source.chain().isEmpty() && source.dispersion() > 0;
    }

    private String slopeNote() {
        if (order.usesChains()) {
            return "The decay rate is exact for Markov sources, but the coefficient is approximate:"
                    + " it overstates overflow at loads near 1, and understates it when overload is rare.";
        }
        if (Double.isInfinite(order.terms())) {
            return "The decay rate is that of many small sources. For exponential periods it overstates the far tail,"
                    + " the more so the fewer or busier the sources are.";
        }
        return order.terms() == 1
                ? "The first order understates the far tail of bursty sources, by orders of magnitude at loads below about 0.8; order=limit is the cautious choice."
                : "Cutting the series makes the tail fall faster than in the limit of many sources, so it can understate overflow at low load; order=limit is the cautious choice.";
    }

    private boolean asksLoss() {
        return question.asks(Metric.LOSS) && link.hasFiniteBuffer();
    }

    private DoubleStream levels() {
        return DoubleStream.concat(
                question.points(Metric.OVERFLOW).stream()
                        .mapToDouble(point -> point.level().orElseThrow()),
                asksLoss() ? DoubleStream.of(link.buffer()) : DoubleStream.empty());
    }

    /**
     * Returns the logarithm of how far the asymptote lies, at the smallest level, below the chance that Gaussian traffic
     * with these descriptors fills that level in a single window.
     */
    private double logShortfall() {
        return levels().min().stream()
                .map(level -> logSingleWindow(level) - tail.logOverflow(level))
                .findAny()
                .orElse(0);
    }

    private double logSingleWindow(double level) {
        double spare = link.capacity() - arrivals.meanRate();
        List<WorkVariance> classes = arrivals.classes().stream()
                .flatMap(
                        c -> Traffic.of(new RateMoments(
                                        c.meanRate(), c.variance(), c.moments().decay()))
                                .view(WorkVariance.class)
                                .stream())
                .toList();
        // The likeliest window is level / spare for a large level, and longer than that for a small one.
        double shortest = Math.max(level, 1e-6 / tail.decayRate()) / spare;
        double least = Double.MAX_VALUE;
        for (int step = 0; step < 30; step++) {
            double window = shortest * Math.pow(2, step / 2.0);
            double variance =
                    classes.stream().mapToDouble(c -> c.variance(window)).sum();
            double score = (level + spare * window) / Math.sqrt(variance);
            least = score < least ? score : least;
        }
        double logChance = Normal.logTail(least);
        return logChance < Math.log(Point.SMALLEST) ? Double.NEGATIVE_INFINITY : logChance;
    }
}
