package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.statmux.api.Bias;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.formats.output.summary.Headline;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import org.statmux.sources.OnOffSource;

/** How auto confirms, with a toy whose true loss is load^buffer. */
class ConfirmationTest {
    /** Draws the true value with honest noise, at a cost that grows as the square of the precision. */
    private record Sampling(double secondsAtTenPercent, AtomicInteger calls) implements QueueSolver<Double> {
        @Override
        public Description description() {
            return Description.of("sampling", "noise")
                    .withMetrics(Metric.LOSS, Metric.OVERFLOW)
                    .withQuality(Quality.ESTIMATE)
                    .withFeatures(Feature.SAMPLING_PLAN);
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            link.requireSteadyState(mean);
            calls.incrementAndGet();
            SamplingPlan plan = question.plan().orElseThrow();
            SplittableRandom random =
                    new SplittableRandom(Double.doubleToLongBits(link.capacity() + link.buffer() + mean)
                            + question.points().size());
            Answer.Builder answer = Answer.builder(Quality.ESTIMATE);
            double spent = 0;
            for (Point point : question.points()) {
                double truth = Toys.power(point, mean / link.capacity(), link).value();
                double clear = Math.abs(Math.log(truth / question.limits().getOrDefault(point, 0.0))) / 2.5;
                double error = Math.max(
                        Math.min(plan.precision(), Math.max(plan.finest(), clear)),
                        0.1 * Math.sqrt(secondsAtTenPercent / plan.seconds()));
                double value = Math.min(1, truth * Math.exp(error / 2 * random.nextGaussian()));
                answer.add(point.has(value).withConfidence(value * Math.exp(-error), value * Math.exp(error)));
                spent = Math.max(spent, secondsAtTenPercent * 0.01 / (error * error));
            }
            return answer.detail(SamplingPlan.SPENT, spent, Dimension.TIME).build();
        }
    }

    /** Exact, but quick only on a well-loaded link. */
    private static final class Slowing implements QueueSolver<Double> {
        private final Toys.Solver exact = Toys.exact("slowing", Toys::power);

        @Override
        public Description description() {
            return exact.description();
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Forecast forecast(Double mean, Link link, Question question, Parameters options) {
            return Forecast.of(Quality.EXACT, mean / link.capacity() > 0.6 ? 1 : 100);
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            return exact.solve(mean, link, question, options, progress);
        }
    }

    /** Would sample, but finds a source at fault. */
    private static final class Misled implements QueueSolver<Double> {
        @Override
        public Description description() {
            return new Sampling(0, new AtomicInteger()).description();
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            throw new FaultyTrafficException("the path of talk is wrong");
        }
    }

    private final AtomicInteger calls = new AtomicInteger();

    private static Toys.Solver rough(double factor) {
        return new Toys.Solver(
                "rough",
                new Forecast(Quality.APPROXIMATION, 3, 0, Bias.OVERSTATES),
                (point, load, link) -> point.has(
                        Math.min(1, factor * Toys.power(point, load, link).value())));
    }

    private Catalog catalog(double factor, double seconds) {
        return Catalog.of(
                new OnOffSource(),
                new Toys.MeanProcess("mean", Emission.FLUID),
                rough(factor),
                new Sampling(seconds, calls));
    }

    private static Finding.Answered answered(Outcome outcome) {
        return outcome.results().get(0).answered().orElseThrow();
    }

    private static double first(Outcome outcome) {
        return outcome.results().get(0).values().get(0).value();
    }

    @Property(tries = 40, seed = "1")
    void aSizeIsSafeAndCloseHoweverWrongTheStart(
            @ForAll @DoubleRange(min = 3, max = 12) double decades,
            @ForAll @DoubleRange(min = -2, max = 2) double offByDecades) {
        Catalog catalog = catalog(Math.pow(10, offByDecades), 0.01);
        List<String> target = List.of("loss<=" + Math.pow(10, -decades));
        double capacity = 5 * Math.pow(10, decades / 20);
        double buffer = decades / Math.log10(2);
        double count = 2000 * Math.pow(10, -decades / 20);

        calls.set(0);
        Outcome sized = Toys.run(catalog, Toys.request(Toys.SCENARIO).seeking("capacity", target));

        assertThat(first(sized)).isBetween(capacity, 1.01 * capacity);
        assertThat(answered(sized).trust().isConfirmed()).isTrue();
        assertThat(calls.get()).isLessThanOrEqualTo(4);
        assertThat(first(Toys.run(catalog, Toys.request(Toys.SCENARIO).seeking("buffer", target))))
                .isBetween(buffer, 1.025 * buffer);
        assertThat(first(Toys.run(
                        catalog,
                        Toys.request(Toys.SCENARIO, "link.capacity=1000").seeking("count", target))))
                .isBetween(0.99 * count - 1, count);
    }

    @Test
    void aSizeThatTimeLeftLooseSaysHowToNarrowIt() {
        // The loss is 0.5^buffer, so 5 is the least buffer, and ±20% on the loss is ±6% on that.
        Request request = Toys.request(Toys.SCENARIO).seeking("buffer", List.of("loss<=0.03125"));
        Outcome loose = Toys.run(catalog(2, 20), request);
        Outcome close = Toys.run(catalog(2, 20), request.withMethods(List.of("auto:confirm=3h")));

        assertThat(first(loose)).isGreaterThan(1.025 * 5);
        assertThat(answered(loose).answer().notes()).anyMatch(note -> note.contains("ran out of time"));
        assertThat(first(close)).isBetween(5.0, 1.025 * 5);
        assertThat(answered(close).answer().notes()).noneMatch(note -> note.contains("ran out of time"));
    }

    @Test
    void aSearchAvoidsAnExactMethodThatIsQuickOnlyWhereItStarts() {
        Catalog catalog = Catalog.of(
                new OnOffSource(),
                new Toys.MeanProcess("mean", Emission.FLUID),
                rough(2),
                new Slowing(),
                new Sampling(0.01, calls));
        Outcome sized = Toys.run(
                catalog,
                Toys.request(Toys.SCENARIO, "sources=[{model: on-off, peak: 50, on-period: 1, off-period: 9}]")
                        .seeking("capacity", List.of("loss<=1e-6")));

        assertThat(sized.results().get(0).method().label()).isEqualTo("mean/sampling");
    }

    @Test
    void aSampleThatFailsIsNotBlamedOnTheTime() {
        Catalog catalog =
                Catalog.of(new OnOffSource(), new Toys.MeanProcess("mean", Emission.FLUID), rough(2), new Misled());
        Request run = Toys.request(Toys.SCENARIO);

        for (Request request : List.of(run, run.seeking("capacity", List.of("loss<=1e-6")))) {
            Outcome outcome = Toys.run(catalog, request);
            assertThat(String.join(
                            " ",
                            Headline.of(outcome.heading(), outcome.results()).sentences()))
                    .contains("not confirmed, as sampling failed (the path of talk is wrong)")
                    .doesNotContain("auto:confirm");
        }
    }

    @Test
    void aRunAtTheSizeFoundSeesTheSameSample() {
        Outcome sized =
                Toys.run(catalog(2, 0.01), Toys.request(Toys.SCENARIO).seeking("capacity", List.of("loss<=1e-6")));
        Outcome run = Toys.run(
                catalog(2, 0.01),
                Toys.request(Toys.SCENARIO, "link.capacity=" + first(sized), "metrics=[loss, overflow]")
                        .withRequirements(List.of("loss<=1e-6")));

        assertThat(run.verdict()).isEqualTo(Verdict.ANSWERED);
        assertThat(answered(run).checks().get(0).value())
                .isEqualTo(answered(sized).checks().get(0).value());
        assertThat(run.results().get(0).values())
                .anyMatch(value -> value.point().metric().equals(Metric.OVERFLOW));
    }

    @Test
    void aSmallCountIsTheGreatestThatFits() {
        // 10 sources lose 9.5e-7, and 11 lose 6.4e-6.
        assertThat(first(Toys.run(
                        catalog(30, 0.01), Toys.request(Toys.SCENARIO).seeking("count", List.of("loss<=1.2e-6")))))
                .isEqualTo(10);
    }

    @Test
    void whatCannotBeSampledInTimeIsApproximatedAndSaysSo() {
        Request request = Toys.request(Toys.SCENARIO, "metrics=[loss]");
        Outcome slow = Toys.run(catalog(2, 1e4), request.strict(true));

        assertThat(first(slow)).isEqualTo(2 * Math.pow(0.5, 20));
        assertThat(answered(slow).trust().obstacle().orElseThrow()).contains("auto:confirm=10s");
        assertThat(answered(slow).trust().bias()).isEqualTo(Bias.OVERSTATES);
        assertThat(slow.verdict().exitCode()).isEqualTo(3);
        assertThat(Toys.run(
                                catalog(2, 1e4),
                                request.withMethods(List.of("auto:confirm=3h")).strict(true))
                        .verdict())
                .isEqualTo(Verdict.ANSWERED);
    }

    @Test
    void noTimeMeansNoSample() {
        Outcome outcome = Toys.run(
                catalog(2, 0),
                Toys.request(Toys.SCENARIO)
                        .withMethods(List.of("auto:confirm=0"))
                        .seeking("capacity", List.of("loss<=1e-6")));

        assertThat(answered(outcome).trust().isConfirmed()).isFalse();
        assertThat(calls).hasValue(0);
        assertThatThrownBy(() -> Toys.read(Toys.SCENARIO, "methods=['auto:seed=2']"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("confirm");
    }

    @Test
    void aSweepIsSampledOnlyIfAllItsPointsFit() {
        Request request = Toys.request(Toys.SCENARIO, "metrics=[loss]");

        assertThat(Toys.run(catalog(2, 1), request.withSweeps(List.of("link.buffer=11..15")))
                        .results())
                .extracting(result -> result.method().label())
                .hasSize(5)
                .containsOnly("mean/sampling");
        assertThat(Toys.run(catalog(2, 1), request.withSweeps(List.of("link.buffer=1..200")))
                        .results())
                .extracting(result -> result.method().label())
                .hasSize(200)
                .containsOnly("mean/rough");
    }

    @Test
    void anApproximationThatWouldMakeCellsOfAFluidIsPassedOver() {
        Catalog catalog = Catalog.of(
                new OnOffSource(),
                new Toys.MeanProcess("cells", Emission.POISSON),
                new Toys.MeanProcess("mean", Emission.FLUID),
                rough(2));

        assertThat(Toys.run(catalog, Toys.request(Toys.SCENARIO))
                        .results()
                        .get(0)
                        .method()
                        .label())
                .isEqualTo("mean/rough");
        assertThat(Toys.run(catalog, Toys.request(Toys.SCENARIO, "sources.talk.emit=poisson"))
                        .results()
                        .get(0)
                        .method()
                        .label())
                .isEqualTo("cells/rough");
    }

    @Test
    void anInterruptedSearchGivesItsBracket() {
        AtomicInteger trials = new AtomicInteger();
        Catalog counting = Toys.catalog(Toys.exact("power", (point, load, link) -> {
            trials.incrementAndGet();
            return Toys.power(point, load, link);
        }));

        Outcome outcome = Toys.request(Toys.SCENARIO)
                .seeking("capacity", List.of("loss<=1e-5"))
                .prepare(counting)
                .collect(() -> trials.get() > 3);

        assertThat(outcome.verdict()).isEqualTo(Verdict.INTERRUPTED);
        assertThat(answered(outcome).noValue().orElseThrow().why())
                .matches("so far, 8.214.* misses the targets and 10.43.* meets the targets");
        assertThat(Headline.of(outcome.heading(), outcome.results()).sentences())
                .singleElement()
                .asString()
                .startsWith("The search was interrupted");
    }

    @Test
    void aDelayThatTheBufferBoundsSizesNothing() {
        Outcome outcome = Toys.run(
                Toys.catalog(),
                Toys.request(Toys.SCENARIO, "link.buffer=20 ms").seeking("capacity", List.of("overflow(20 ms)<=1e-6")));
        Result result = outcome.results().get(0);

        assertThat(result.noValue()).contains(NoValue.Cause.UNCONSTRAINED);
        assertThat(answered(outcome).noValue().orElseThrow().why()).contains("within 20 ms", "target on loss");
        assertThat(result.values()).isEmpty();
    }

    @Test
    void aBoundThatStraddlesATargetMissesIt() {
        Catalog bounded = Toys.catalog(
                Toys.exact("bounded", (point, load, link) -> point.has(1e-6).withBounds(5e-7, 3e-6)));

        assertThat(Toys.run(bounded, Toys.request(Toys.SCENARIO).withRequirements(List.of("loss<=2e-6")))
                        .verdict())
                .isEqualTo(Verdict.UNMET);
        assertThat(Toys.run(bounded, Toys.request(Toys.SCENARIO).withRequirements(List.of("loss>=8e-7")))
                        .verdict())
                .isEqualTo(Verdict.UNMET);
        assertThat(Toys.run(bounded, Toys.request(Toys.SCENARIO).withRequirements(List.of("loss<=4e-6")))
                        .verdict())
                .isEqualTo(Verdict.ANSWERED);
    }

    @Test
    void aMethodThatListsNoClassesIsNeverAskedForOne() {
        Outcome outcome =
                Toys.run(Toys.catalog(), Toys.request(Toys.SCENARIO).withRequirements(List.of("talk.loss<=0.5")));

        assertThat(outcome.results().get(0).finding())
                .isEqualTo(Finding.Unanswered.declined("it gives no values for each class"));
        assertThatThrownBy(() -> Toys.run(
                        Toys.catalog(), Toys.request(Toys.SCENARIO).withRequirements(List.of("tlak.loss<=0.5"))))
                .hasMessageContaining("did you mean 'talk'");
        assertThatThrownBy(() -> Toys.run(
                        Toys.catalog(), Toys.request(Toys.SCENARIO).withRequirements(List.of("talk.full<=0.5"))))
                .hasMessageContaining("whole queue");
    }

    @Test
    void anOverloadedLinkIsNamedAsTheOneCauseOrWarnedOf() {
        Outcome endless = Toys.run(catalog(2, 0), Toys.request(Toys.SCENARIO, "link={load: 1.25}"));

        assertThat(endless.results())
                .extracting(Result::finding)
                .allMatch(finding -> finding.equals(endless.results().get(0).finding()));
        assertThat(((Finding.Unanswered) endless.results().get(0).finding()).reason())
                .startsWith("the load is 1.25");
        assertThat(answered(Toys.run(Toys.catalog(), Toys.request(Toys.SCENARIO, "link.load=1.25")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("at least 20%");
    }
}
