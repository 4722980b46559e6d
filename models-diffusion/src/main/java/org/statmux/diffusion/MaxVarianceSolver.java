package org.statmux.diffusion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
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
import org.statmux.api.traffic.WorkVariance;

/** Overflow from the variance of the offered work at its most dangerous time scale (Choe and Shroff 1998). */
@Component
public final class MaxVarianceSolver implements QueueSolver<GaussianTraffic> {
    /** Below this many sources of equal weight, their sum is not safely Gaussian. */
    private static final int MANY_SOURCES = 50;

    private static final double COEFFICIENT_ERROR = 2.5;
    private static final double FEW_SOURCES_ERROR = 2;
    private static final double SECONDS = 0.01;

    @Override
    public Description description() {
        return Description.of(
                        "max-variance", "Overflow from the variance of the work at every time scale; suits traces")
                .withMetrics(Metric.OVERFLOW, Metric.LOSS)
                .withCitation("Choe and Shroff 1998");
    }

    @Override
    public Class<GaussianTraffic> accepts() {
        return GaussianTraffic.class;
    }

    @Override
    public Forecast forecast(GaussianTraffic arrivals, Link link, Question question, Parameters options) {
        Tails tails = checked(arrivals, link, question);
        OptionalDouble farthest =
                tails.points().stream().mapToDouble(tails::level).max();
        if (farthest.isEmpty() || tails.capacityCoversPeak()) {
            return tails.forecast(COEFFICIENT_ERROR, Double.POSITIVE_INFINITY, 0);
        }
        CriticalWindow window = window(tails, farthest.getAsDouble());
        double error = COEFFICIENT_ERROR * (hasFewSources(arrivals, window) ? FEW_SOURCES_ERROR : 1);
        return tails.forecast(error, window.exponent(), SECONDS);
    }

    @Override
    public Answer solve(GaussianTraffic arrivals, Link link, Question question, Parameters options, Progress progress) {
        Tails tails = checked(arrivals, link, question);
        Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
        Map<Double, CriticalWindow> windows = new TreeMap<>();
        if (!tails.capacityCoversPeak()) {
            answer.note(
                    "The work is taken as Gaussian. For many sources that overstates overflow a few times; it understates the"
                            + " far tail of rare or large bursts, by orders of magnitude at loads below about 0.8.");
        }
        tails.addLossless(answer);
        tails.add(answer, point -> {
            progress.checkCancelled();
            return -windows.computeIfAbsent(tails.level(point), level -> window(tails, level))
                    .exponent();
        });
        if (windows.values().stream().anyMatch(window -> hasFewSources(arrivals, window))) {
            answer.note("The sources are few: their variance comes from fewer than " + MANY_SOURCES
                    + " of equal weight, so their sum is far from"
                    + " Gaussian. A link sized by this may be much too small; check it with paths/simulation.");
        }
        for (GaussianClass source : arrivals.classes()) {
            double horizon = source.work().orElseThrow().horizon();
            if (windows.values().stream().anyMatch(window -> window.seconds() > horizon)) {
                answer.note("The queue builds up over longer times than source '" + source.name()
                        + "' was measured for. Its variance is"
                        + " continued in proportion to time, which understates overflow if it has slower swings.");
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

    private static Tails checked(GaussianTraffic arrivals, Link link, Question question) {
        for (GaussianClass source : arrivals.classes()) {
            if (source.work().isEmpty()) {
                throw new DeclinedException("source '" + source.name()
                        + "' is strictly periodic, so it gives no variance for its work; use paths/simulation");
            }
        }
        link.requireSteadyState(arrivals.meanRate());
        Tails tails = new Tails(arrivals, link, question);
        tails.overloaded().ifPresent(reason -> {
            throw new DeclinedException(reason);
        });
        return tails;
    }

    private static CriticalWindow window(Tails tails, double level) {
        List<GaussianClass> classes = tails.arrivals().classes();
        double horizon = classes.stream()
                .mapToDouble(c -> c.work().orElseThrow().horizon())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return CriticalWindow.of(
                t -> classes.stream().mapToDouble(c -> variance(c, t)).sum(), horizon, level, tails.spare());
    }

    /** Returns Var A(t) of a whole class. Beyond what was measured, windows of the longest length are independent. */
    private static double variance(GaussianClass source, double seconds) {
        WorkVariance work = source.work().orElseThrow();
        double known = Math.min(seconds, work.horizon());
        return source.count() * work.variance(known) * (seconds / known);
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
