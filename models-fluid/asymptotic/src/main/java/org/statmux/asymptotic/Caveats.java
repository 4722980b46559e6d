package org.statmux.asymptotic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.statmux.api.Forecast;
import org.statmux.api.model.TrafficDescriptors;
import org.statmux.api.model.TrafficDescriptors.DescribedClass;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.numerics.markov.ChernoffEstimate;
import org.statmux.numerics.markov.ChernoffEstimate.Cumulant;

/** How far an asymptote can be trusted on one question: what it assumes, in words, and its error, as a forecast. */
record Caveats(TrafficDescriptors arrivals, Link link, Question question, Order order, Asymptote tail) {
    private static final double SEVERAL_TIME_SCALES_DOUBT = 5;
    private static final double UNKNOWN_TIME_SCALES_DOUBT = 30;
    private static final double PERIODIC_DOUBT = 1000;

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        List<DescribedClass> classes = arrivals.classes();
        if (order.usesChains() && classes.stream().anyMatch(Caveats::lacksChain)) {
            notes.add("There is no Markov chain for " + names(classes, Caveats::lacksChain)
                    + ", so the limit of many small sources stands in for the exact eigenvalue.");
        }
        if (classes.stream().anyMatch(Caveats::isPeriodic)) {
            notes.add("The decay rate takes the periodic " + names(classes, Caveats::isPeriodic) + " as constant.");
        }
        if (!order.usesChains() && classes.stream().anyMatch(c -> Asymptote.states(c) > 2)) {
            notes.add("One time scale stands for " + names(classes, c -> Asymptote.states(c) > 2)
                    + "; order=finite keeps them all.");
        }
        if (link.hasFiniteBuffer()) {
            notes.add("The buffer is taken as infinite, and loss as its overflow at the buffer's size.");
        }
        return notes;
    }

    /**
     * Compares the asymptote with the Chernoff estimate for two-state sources that have these descriptors.
     *
     * @param betterDecayRate a decay rate that is nearer the truth, as it keeps the time scales that two states lose
     */
    Forecast forecast(double betterDecayRate, double seconds) {
        ChernoffEstimate estimate = new ChernoffEstimate(
                arrivals.classes().stream()
                        .filter(c -> c.dispersion() > 0)
                        .map(Caveats::cumulant)
                        .toList(),
                arrivals.meanRate(),
                link.capacity() - arrivals.meanRate());
        DoubleStream logRatios = estimate.logRatios(tail::logOverflow, link, question);
        double doubt = arrivals.classes().stream().mapToDouble(Caveats::doubt).reduce(1, Math::max);

        if (doubt > 1) {
            double farthest = question.asks(Metric.LOSS) && link.hasFiniteBuffer()
                    ? link.buffer()
                    : question.levels().stream()
                            .reduce(Math::max)
                            .orElse(ChernoffEstimate.USUAL_DEPTH / tail.decayRate());
            double ofSlope = ChernoffEstimate.logRatio(-farthest * tail.decayRate(), -farthest * betterDecayRate);
            logRatios = DoubleStream.concat(logRatios, DoubleStream.of(ofSlope));
        }
        return ChernoffEstimate.forecast(logRatios.toArray(), doubt, seconds);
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

    /** Returns the factor by which {@link #cumulant} may mislead. */
    private static double doubt(DescribedClass source) {
        if (isPeriodic(source)) {
            return PERIODIC_DOUBT;
        }
        if (lacksChain(source)) {
            return UNKNOWN_TIME_SCALES_DOUBT;
        }
        return Asymptote.states(source) > 2 ? SEVERAL_TIME_SCALES_DOUBT : 1;
    }

    /** Takes a source as its own two states, or as an on-off source with its descriptor, or if it has no peak as Poisson. */
    private static Cumulant cumulant(DescribedClass source) {
        RateMoments moments = source.moments();
        if (Double.isInfinite(source.peakRate())) {
            WorkVariance work = Traffic.of(moments).view(WorkVariance.class).orElseThrow();
            return Cumulant.ofPoisson(source.meanRate(), t -> source.count() * work.variance(t));
        }
        if (Asymptote.states(source) == 2) {
            return Cumulant.ofTwoStates(source.count(), source.chain().orElseThrow());
        }
        double parts = source.chain().map(MarkovRate::parts).orElse(1);
        double mean = moments.meanRate() / parts;
        double aboveMean = moments.variance() / moments.meanRate();
        double peak = mean + aboveMean;
        return Cumulant.ofTwoStates(
                source.count() * parts, peak, moments.decay() * mean / peak, moments.decay() * aboveMean / peak);
    }
}
