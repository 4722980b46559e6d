package org.statmux.diffusion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.model.GaussianTraffic.GaussianClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;

/**
 * Overflow from the variance of the offered work at its most dangerous time scale (Choe and Shroff 1998):
 *
 * <pre>P(Q &gt; x) ≈ exp(−min_t (x + d·t)² / (2·Var A(t)))</pre>
 */
@Component
public final class MaxVarianceSolver implements QueueSolver<GaussianTraffic> {
    /** Below this many sources of equal weight, their sum is not safely Gaussian. */
    private static final int MANY_SOURCES = 50;

    /** Few sources add to the error only if their own cumulants are not known. */
    private static final double FEW_SOURCES_DOUBT = 30;

    private static final double SECONDS = 0.01;

    @Override
    public Description description() {
        return Description.of(
                        "max-variance", "Overflow from the variance of the work at every time scale; suits traces")
                .withMetrics(Metric.OVERFLOW, Metric.LOSS)
                .withFeatures(Feature.FLUID_SERVICE)
                .withCitation("Choe and Shroff 1998");
    }

    @Override
    public Class<GaussianTraffic> accepts() {
        return GaussianTraffic.class;
    }

    @Override
    public Forecast forecast(GaussianTraffic arrivals, Link link, Question question, Parameters options) {
        GaussianTail tails = checked(arrivals, link, question);
        OptionalDouble farthest =
                tails.points().stream().mapToDouble(tails::level).max();
        boolean isGuess = !tails.capacityCoversPeak()
                && tails.doubt() > 1
                && hasFewSources(arrivals, window(tails, farthest.orElse(0)));
        return tails.forecast(level -> -window(tails, level).exponent(), isGuess ? FEW_SOURCES_DOUBT : 1, SECONDS);
    }

    @Override
    public Answer solve(GaussianTraffic arrivals, Link link, Question question, Parameters options, Progress progress) {
        GaussianTail tails = checked(arrivals, link, question);
        Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
        Map<Double, CriticalWindow> windows = new TreeMap<>();
        tails.addLossless(answer);
        tails.add(answer, point -> {
            progress.checkCancelled();
            return -windows.computeIfAbsent(tails.level(point), level -> window(tails, level))
                    .exponent();
        });
        if (windows.values().stream().anyMatch(window -> hasFewSources(arrivals, window))) {
            answer.note("The sources are few: their variance comes from fewer than " + MANY_SOURCES
                    + " of equal weight, so their sum is far from Gaussian.");
        }
        for (GaussianClass source : arrivals.classes()) {
            double horizon = source.work().orElseThrow().horizon();
            if (windows.values().stream().anyMatch(window -> window.seconds() > horizon)) {
                answer.note("The queue builds up over longer times than source '" + source.name()
                        + "' was measured for, so its variance is continued in proportion to time.");
            }
        }
        List<Detail> table = windows.entrySet().stream()
                .filter(entry -> entry.getKey() > 0 && entry.getValue().exponent() < Double.MAX_VALUE)
                .<Detail>map(entry -> Detail.group()
                        .with("level", entry.getKey(), Dimension.WORK)
                        .with("window", entry.getValue().seconds(), Dimension.TIME))
                .toList();
        return table.isEmpty()
                ? answer.build()
                : answer.detail("critical-windows", new Detail.Sequence(table)).build();
    }

    private static GaussianTail checked(GaussianTraffic arrivals, Link link, Question question) {
        for (GaussianClass source : arrivals.classes()) {
            if (source.work().isEmpty()) {
                throw new DeclinedException(
                        "source '" + source.name() + "' is strictly periodic, so it gives no variance for its work");
            }
        }
        link.requireSteadyState(arrivals.meanRate());
        GaussianTail tails = new GaussianTail(arrivals, link, question);
        tails.overloaded().ifPresent(reason -> {
            throw new DeclinedException(reason);
        });
        return tails;
    }

    private static CriticalWindow window(GaussianTail tails, double level) {
        List<GaussianClass> classes = tails.arrivals().classes();
        double horizon = classes.stream()
                .mapToDouble(c -> c.work().orElseThrow().horizon())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return CriticalWindow.of(
                t -> classes.stream().mapToDouble(c -> variance(c, t)).sum(), horizon, level, tails.spare());
    }

    private static double variance(GaussianClass source, double seconds) {
        return WorkShape.of(source).varianceOf(source.count()).applyAsDouble(seconds);
    }

    /** Weighs each source by its variance in the window, so that one heavy source among many light ones counts as few. */
    private static boolean hasFewSources(GaussianTraffic arrivals, CriticalWindow window) {
        double[] variances = arrivals.classes().stream()
                .mapToDouble(c -> variance(c, window.seconds()))
                .toArray();
        double total = Arrays.stream(variances).sum();
        double concentration = 0;
        for (int k = 0; k < variances.length; k++) {
            GaussianClass source = arrivals.classes().get(k);
            double weight = total > 0 ? variances[k] / total : 1.0 / variances.length;
            concentration += weight * weight / (source.count() * source.parts());
        }
        return 1 / concentration < MANY_SOURCES - 0.5;
    }
}
