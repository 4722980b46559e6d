package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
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
    private static final int PATHS = 40;
    private static final int STEPS = 20_000;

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
        Optional<SamplePath> path = traffic.faithfulView(SamplePath.class);
        Assumptions.assumeTrue(path.isPresent(), "the source cannot be simulated");
        SplittableRandom random = new SplittableRandom(1);
        double[] rates = new double[PATHS];
        Arrays.setAll(rates, i -> path.get().parts() * meanRate(path.get().start(random.split())));
        double mean = Arrays.stream(rates).average().orElseThrow();
        double variance =
                Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).sum() / (PATHS - 1);
        double tolerance = 6 * Math.sqrt(variance / PATHS) + 1e-3 * traffic.meanRate();
        assertEquals(traffic.meanRate(), mean, tolerance, "the mean rate of the sample paths");
    }

    @Test
    public void keepsNoState() throws InterruptedException, ExecutionException {
        Source source = source();
        Expectations.keepsNoState(() -> source.create(example()), (first, later) -> {
            Expectations.isClose(first.meanRate(), later.meanRate(), "the mean rate on a later call");
            Expectations.isClose(first.peakRate(), later.peakRate(), "the peak rate on a later call");
        });
    }

    private static double meanRate(SamplePath.Walk walk) {
        double work = 0;
        double time = 0;
        for (int step = 0; step < STEPS; step++) {
            assertTrue(
                    walk.rate() >= 0 && walk.duration() >= 0 && walk.batch() >= 0,
                    "a step's rate, duration and batch must be 0 or more");
            if (walk.duration() == Double.POSITIVE_INFINITY) {
                return walk.rate();
            }
            work += walk.rate() * walk.duration() + walk.batch();
            time += walk.duration();
            walk.advance();
        }
        return work / time;
    }
}
