package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.View;
import org.statmux.api.traffic.WorkVariance;

/** What statmux expects from a {@link Source}. */
public abstract class SourceContract {
    private static final List<Class<? extends View>> VIEWS = List.of(
            OnOffPeriods.class,
            MarkovRate.class,
            RenewalKernel.class,
            BatchMatrices.class,
            RateMoments.class,
            WorkVariance.class,
            Cumulant.class);
    private static final double WINDOW_WORK = 300;
    private static final double TOLERANCE = 0.02;
    private static final double STAND_IN_TOLERANCE = 0.25;

    protected SourceContract() {}

    /** Returns the source under test. */
    protected abstract Source source();

    /** Returns typical values for its parameters. */
    protected abstract Parameters example();

    @Test
    public void describesItself() {
        Description description = source().description();
        Expectations.isComplete(description);
        for (Parameter<?> parameter : description.parameters()) {
            assertFalse(
                    Set.of("name", "model", "count", "emit").contains(parameter.name()),
                    "the key " + parameter.name() + " belongs to the scenario and cannot be a parameter");
        }
    }

    @Test
    public void namesAMissingParameter() {
        Source source = source();
        Assumptions.assumeTrue(source.description().parameters().stream().anyMatch(Parameter::isRequired));
        assertThrows(
                InvalidInputException.class,
                () -> source.create(Parameters.in(example().unit())));
    }

    @Test
    public void hasViewsThatAgree() {
        Traffic traffic = source().create(example());
        assertTrue(traffic.peakRate() >= traffic.meanRate() * (1 - 1e-9), "the peak rate is below the mean rate");
        for (Class<? extends View> type : VIEWS) {
            Expectations.unlessDeclined(() -> traffic.faithfulView(type))
                    .flatMap(view -> view)
                    .ifPresent(view -> Expectations.isClose(
                            traffic.meanRate(), view.meanRate(), "the mean rate of the view " + type.getSimpleName()));
        }
    }

    /** Compares the cumulant's derivatives with its differences, in a window of some hundreds of units of work. */
    @Test
    public void hasACumulantThatAgreesWithItself() {
        Traffic traffic = source().create(example());
        Optional<Cumulant> found = traffic.faithfulView(Cumulant.class).filter(view -> !view.hasHeavyJumps());
        Assumptions.assumeTrue(found.isPresent() && traffic.meanRate() > 0, "the source has no cumulant");
        Cumulant cumulant = found.get();
        double seconds = WINDOW_WORK / traffic.meanRate();
        Cumulant.Tilted plain = cumulant.at(0, seconds);
        assertEquals(0, plain.value(), 1e-6, "the cumulant at a tilt of 0");
        assertEquals(WINDOW_WORK, plain.mean(), 1e-6 * WINDOW_WORK, "the mean work at a tilt of 0");
        Assumptions.assumeTrue(plain.variance() > 0, "the rate is constant");
        double step = 1e-3 / (Math.sqrt(plain.variance()) + plain.variance() / plain.mean());
        Cumulant.Tilted below = cumulant.at(-step, seconds);
        Cumulant.Tilted above = cumulant.at(step, seconds);
        assertEquals(
                plain.mean(),
                (above.value() - below.value()) / (2 * step),
                0.01 * plain.mean(),
                "the first derivative of the cumulant");
        assertEquals(
                plain.variance(),
                (above.mean() - below.mean()) / (2 * step),
                0.01 * plain.variance(),
                "the second derivative of the cumulant");
    }

    /** Draws seeded paths, whose rate must be within six standard errors of the mean that the source states. */
    @Test
    public void hasPathsWithItsMeanRate() {
        Traffic traffic = source().create(example());
        new PathSample(pathOf(traffic)).meanRate().assertAllows(traffic.meanRate(), 1e-3, "the mean rate");
    }

    /** Compares the views' variances of the rate, their time scales, and their variances of the work in a window. */
    @Test
    public void hasViewsWithOneVariance() {
        Traffic traffic = source().create(example());
        StatedVariances stated = new StatedVariances(traffic);
        Map<String, RateMoments> moments = stated.ofRate();
        agree(moments, RateMoments::variance, "the variance of the rate");
        agree(moments, view -> view.variance() > 0 ? view.decay() : 0, "the decay of the rate");
        for (double seconds : windows(traffic)) {
            agree(stated.ofWork(seconds), variance -> variance, workIn(seconds));
        }
        moments.values().stream()
                .findFirst()
                .ifPresent(rate -> stated.overTime()
                        .ifPresent(
                                work -> startsFrom(rate, work, windows(traffic).get(1))));
    }

    /**
     * Draws seeded paths, whose variances of the rate and of the work in a window must be those that the views state,
     * within six standard errors. A path that only stands in may be off by a quarter more.
     */
    @Test
    public void hasPathsWithItsVariance() {
        Traffic traffic = source().create(example());
        StatedVariances stated = new StatedVariances(traffic);
        SamplePath path = pathOf(traffic);
        PathSample sample = new PathSample(path);
        double tolerance = path.standIn().isPresent() ? STAND_IN_TOLERANCE : TOLERANCE;
        stated.ofRate().entrySet().stream()
                .findFirst()
                .ifPresent(view -> sample.rateVariance()
                        .assertAllows(
                                view.getValue().variance(), tolerance, "the variance of the rate by " + view.getKey()));
        for (double seconds : windows(traffic)) {
            stated.ofWork(seconds).entrySet().stream()
                    .filter(view -> Double.isFinite(view.getValue()))
                    .findFirst()
                    .ifPresent(view -> sample.workVariance(seconds)
                            .assertAllows(view.getValue(), tolerance, workIn(seconds) + " by " + view.getKey()));
        }
    }

    @Test
    public void keepsNoState() throws InterruptedException, ExecutionException {
        Source source = source();
        Expectations.keepsNoState(() -> source.create(example()), (first, later) -> {
            Expectations.isClose(first.meanRate(), later.meanRate(), "the mean rate on a later call");
            Expectations.isClose(first.peakRate(), later.peakRate(), "the peak rate on a later call");
        });
    }

    private static SamplePath pathOf(Traffic traffic) {
        return traffic.faithfulView(SamplePath.class)
                .orElseGet(() -> Assumptions.abort("the source cannot be simulated"));
    }

    /** Returns a window of a few steps of the path and one of many; with no steps, the first has some work in it. */
    private static List<Double> windows(Traffic traffic) {
        double shorter = traffic.faithfulView(SamplePath.class)
                .map(path -> 4 * new PathSample(path).stepSeconds())
                .filter(seconds -> seconds > 0 && Double.isFinite(seconds))
                .orElse(traffic.meanRate() > 0 ? WINDOW_WORK / traffic.meanRate() : 1);
        return List.of(shorter, 16 * shorter);
    }

    private static String workIn(double seconds) {
        return "the variance of the work in " + (float) seconds + " s";
    }

    private static <V> void agree(Map<String, V> byView, ToDoubleFunction<V> measure, String what) {
        byView.entrySet().stream().findFirst().ifPresent(first -> {
            double expected = measure.applyAsDouble(first.getValue());
            byView.forEach((name, other) -> assertEquals(
                    expected,
                    measure.applyAsDouble(other),
                    Double.isFinite(expected) ? TOLERANCE * expected : 0,
                    what + " by " + first.getKey() + " and by " + name));
        });
    }

    /** As the window shrinks, Var A(t) / t² rises to the variance of the rate, and never above it. */
    private static void startsFrom(RateMoments rate, WorkVariance work, double longest) {
        DoubleUnaryOperator averaged = seconds -> work.variance(seconds) / (seconds * seconds);
        double seconds = Math.min(longest, work.horizon());
        while (seconds > 1e-15 * longest && averaged.applyAsDouble(seconds) < (1 - TOLERANCE) * rate.variance()) {
            seconds /= 10;
        }
        assertEquals(
                rate.variance(),
                averaged.applyAsDouble(seconds / 10),
                TOLERANCE * rate.variance(),
                "the variance of the rate by RateMoments and by WorkVariance in short windows");
    }
}
