package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Verdict;
import org.statmux.sources.OnOffSource;

class SizingTest {
    private static Outcome size(Catalog catalog, String find, String... targets) {
        return Toys.run(catalog, Toys.request(Toys.SCENARIO).seeking(find, List.of(targets)));
    }

    private static Value found(Outcome outcome) {
        assertThat(outcome.verdict()).isEqualTo(Verdict.ANSWERED);
        return outcome.results().get(0).values().get(0);
    }

    @Property(tries = 40, seed = "1")
    void findsTheClosedFormOnItsSafeSide(@ForAll @DoubleRange(min = 0.1, max = 60) double decades) {
        double limit = Math.pow(10, -decades);
        String target = "loss<=" + limit;
        double capacity = 5 / Math.pow(limit, 1 / 20.0);
        double buffer = decades / Math.log10(2);
        assertThat(found(size(Toys.catalog(), "capacity", target)).value())
                .isBetween(capacity * (1 - 1e-14), capacity * (1 + 2e-7));
        assertThat(found(size(Toys.catalog(), "buffer", target)).value())
                .isBetween(buffer * (1 - 1e-14), buffer * (1 + 2e-7));
        double count = found(size(Toys.catalog(), "count:talk", target)).value();
        assertThat(Math.pow(count / 20, 20)).isLessThanOrEqualTo(limit);
        assertThat(Math.pow((count + 1) / 20, 20)).isGreaterThan(limit * (1 - 1e-12));
    }

    @Test
    void aMethodThatCountsCellsGetsAWholeBuffer() {
        Catalog cells = Toys.catalog(Emission.POISSON, Toys.exact("power", Toys::power));
        assertThat(found(size(cells, "buffer", "loss<=1e-3")).value()).isEqualTo(10);
    }

    /** The mean rate is 5 and the buffer 20, so the loss is 1e-9 at a capacity of 5 × 10^(9/20) = 14.09. */
    @Test
    void aMethodThatDeclaresAStepIsTriedOnlyAtItsMultiples() {
        List<Double> tried = new ArrayList<>();
        Catalog stepped =
                Catalog.of(new OnOffSource(), new SteppedProcess(3), Toys.exact("power", (point, load, link) -> {
                    tried.add(link.capacity());
                    return Toys.power(point, load, link);
                }));
        assertThat(found(size(stepped, "capacity", "loss<=1e-9")).value()).isEqualTo(15);
        assertThat(tried).contains(12.0).allMatch(capacity -> capacity % 3 == 0);
    }

    private record SteppedProcess(double step) implements ArrivalProcess<Double> {
        @Override
        public Description description() {
            return Description.of("stepped", "the mean").withQuality(Quality.EXACT);
        }

        @Override
        public Class<Double> produces() {
            return Double.class;
        }

        @Override
        public OptionalDouble capacityStep(Mix mix, Parameters options) {
            return OptionalDouble.of(step);
        }

        @Override
        public Arrivals<Double> superpose(Mix mix, Link link, Parameters options, Progress progress) {
            return Arrivals.of(mix.meanRate(), Quality.EXACT, Emission.FLUID);
        }
    }

    /** The loss is (count / 2 / capacity)^20. With 28 sources the search starts on a multiple of the peak, at 20. */
    @ParameterizedTest
    @CsvSource({"10, 1e-9, 16", "28, 1e-9, 40", "28, 1e-2, 18", "28, 1e-3, 20"})
    void aMethodThatDeclaresNoStepButTakesOnlyMultiplesOfThePeakGetsOne(int count, double loss, double capacity) {
        Catalog slots = Toys.catalog(Toys.exact("slots", (point, load, link) -> {
            if (link.capacity() % 2 != 0 && link.capacity() < 2 * count) {
                throw new DeclinedException("no whole number of servers");
            }
            return Toys.power(point, load, link);
        }));
        Value value = found(Toys.run(
                slots,
                Toys.request(Toys.SCENARIO, "sources.talk.count=" + count)
                        .seeking("capacity", List.of("loss<=" + loss))));
        assertThat(value.value()).isEqualTo(capacity);
        assertThat(value.quality()).isEmpty();
    }

    @Test
    void aRefusalBelowOneMultipleIsNotTakenForAStep() {
        Catalog floored = Toys.catalog(Toys.exact("floored", (point, load, link) -> {
            if (link.capacity() < 16) {
                throw new DeclinedException("too slow");
            }
            return Toys.power(point, load, link);
        }));
        Value value = found(size(floored, "capacity", "loss<=1e-3"));
        assertThat(value.value()).isEqualTo(16);
        assertThat(value.quality()).contains(Quality.APPROXIMATION);
    }

    @Test
    void findsAValueJustShortOfWhereTheMethodDeclines() {
        Catalog limited = Toys.catalog(Toys.exact("limited", (point, load, link) -> {
            if (link.capacity() > 21) {
                throw new DeclinedException("too large");
            }
            return Toys.power(point, load, link);
        }));
        assertThat(found(size(limited, "capacity", "loss<=" + Math.pow(0.25, 20)))
                        .value())
                .isCloseTo(20, within(1e-5));
    }

    @Test
    void looksPastAStepInAnApproximation() {
        Toys.Formula saw = (point, load, link) -> {
            double capacity = link.capacity();
            return point.has(capacity >= 8 || (capacity >= 7.5 && capacity < 7.7) ? 1e-9 : 0.1);
        };
        Outcome outcome = size(
                Toys.catalog(new Toys.Solver("saw", Forecast.of(Quality.APPROXIMATION, 0), saw)),
                "capacity",
                "loss<=1e-6");
        assertThat(found(outcome).value()).isCloseTo(7.5, within(1e-5));
        assertThat(Toys.notes(outcome.results().get(0))).anyMatch(note -> note.contains("moves in steps"));
    }

    @Test
    void anEstimateGivesAnIntervalAndItsCautiousEnd() {
        Toys.Formula noisy = (point, load, link) -> {
            double value = Toys.power(point, load, link).value();
            return point.has(value).withConfidence(value / 2, value * 2);
        };
        Value buffer = found(size(
                Toys.catalog(new Toys.Solver("noisy", Forecast.of(Quality.ESTIMATE, 0), noisy)),
                "buffer",
                "loss<=" + Math.pow(2, -30)));
        assertThat(buffer.value()).isBetween(31.0, 31.1);
        assertThat(buffer.interval().orElseThrow().low()).isCloseTo(29, within(0.1));
        assertThat(buffer.interval().orElseThrow().high()).isEqualTo(buffer.value());
    }

    @Test
    void saysWhyNothingMeetsTheTargets() {
        Outcome conflicting = size(Toys.catalog(), "buffer", "loss<=1e-9", "mean-queue<=1");
        Outcome overloaded = Toys.run(
                Toys.catalog(), Toys.request(Toys.SCENARIO, "link.load=2").seeking("buffer", List.of("loss<=0.1")));
        assertThat(List.of(conflicting, overloaded)).allMatch(outcome -> outcome.verdict() == Verdict.UNMET);
        assertThat(conflicting
                        .results()
                        .get(0)
                        .answered()
                        .orElseThrow()
                        .shortfall()
                        .orElseThrow())
                .contains("mean-queue<=1 is not met");
        assertThat(overloaded
                        .results()
                        .get(0)
                        .answered()
                        .orElseThrow()
                        .shortfall()
                        .orElseThrow())
                .contains("loses at least 0.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"link={buffer: 20}", "link.load=0.5"})
    void noTrafficNeedsNoCapacity(String link) {
        Request request = Toys.request(Toys.SCENARIO, link)
                .withSweeps(List.of("sources.talk.count=0,10"))
                .seeking("capacity", List.of("loss<=" + Math.pow(0.5, 20)));
        Outcome outcome = Toys.run(Toys.catalog(), request);
        assertThat(found(outcome).value()).isZero();
        assertThat(outcome.results().get(1).values().get(0).value()).isCloseTo(10, within(1e-5));
    }

    @Test
    void aJumpAtAMultipleOfThePeakIsFoundExactly() {
        Catalog jumping =
                Toys.catalog(Toys.exact("jump", (point, load, link) -> point.has(link.capacity() >= 14 ? 0 : 0.1)));
        assertThat(found(size(jumping, "capacity", "loss<=1e-6")).value()).isEqualTo(14);
    }

    @Test
    void aSearchForACountKeepsTheCapacityThatTheLoadGave() {
        Request request = Toys.request(Toys.SCENARIO, "link.load=0.25").seeking("count", List.of("overflow(1)<=0.51"));
        assertThat(found(Toys.run(Toys.catalog(), request)).value()).isEqualTo(20);
    }

    @Test
    void aMethodThatDeclinesEveryCountAboveZeroHasNoAnswer() {
        Catalog unable = Toys.catalog(Toys.exact("unable", (point, load, link) -> {
            throw new DeclinedException("give link.cell");
        }));
        Outcome outcome = size(unable, "count:talk", "loss<=1e-6");
        assertThat(outcome.verdict()).isEqualTo(Verdict.UNANSWERED);
        assertThat(outcome.results().get(0).finding()).isEqualTo(Finding.Unanswered.declined("give link.cell"));
        assertThat(found(size(Toys.catalog(), "count:talk", "loss<=1e-40")).value())
                .isZero();
    }
}
