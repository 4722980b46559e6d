package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.simulation.Case.FULL;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.MEAN_QUEUE;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.overflow;
import static org.statmux.simulation.Case.poisson;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.statmux.api.Arrivals;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.TrafficClass;

/** When a simulation stops, what it says, and what it declines. */
class RunControlTest {
    private static final Case TALK = Case.of(Link.of(3.3).withBuffer(60), onOff(10, 1, 1, 2.5));

    /** Fixed periods are no Markov chain, so there is no importance sampling. */
    private static final Case NOT_MARKOV =
            Case.of(Link.of(3.9).withBuffer(50), onOff(4, 1, new Deterministic(1), new Exponential(3)));

    private static Progress cancelledAfter(int looks) {
        AtomicInteger left = new AtomicInteger(looks);
        return new Progress() {
            @Override
            public void report(double fraction) {
                assertThat(fraction).isBetween(0.0, 1.0);
            }

            @Override
            public boolean isCancelled() {
                return left.decrementAndGet() < 0;
            }
        };
    }

    private static Answer solveOn(int threads, Case scenario) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> scenario.solve()).join();
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theSeedAloneDecidesTheNumbers() {
        Case scenario = Case.of(Link.of(1).withBuffer(30), onOff(1, 2, 1, 3))
                .asking(LOSS, MEAN_QUEUE)
                .precision(0.2);
        Answer answer = solveOn(1, scenario);
        assertThat(answer.details().entries()).containsKey("importance-sampling");
        assertThat(solveOn(5, scenario)).isEqualTo(answer);
        assertThat(scenario.with(SimulationSolver.SEED, 2L).solve().values())
                .doesNotContainAnyElementsOf(answer.values());
    }

    @Test
    void anEventNeverSeenGetsABoundAndEndsTheRunEarly() {
        Answer answer = NOT_MARKOV.asking(LOSS).limitedTo(2).solve();
        // The rule of three, for episodes of a burst or a little longer: the link carries 3.9 in that second.
        assertThat(Case.bound(answer, LOSS) * Case.plainRuns(answer, "offered") / 3)
                .isBetween(3.9, 2 * 3.9);
        assertThat(answer.notes())
                .anyMatch(note -> note.contains("time limit of 2 s"))
                .anyMatch(note -> note.startsWith("Never seen"));
    }

    @Test
    void aValueClearOfItsLimitIsNotRefined() {
        Question limited =
                new Question(List.of(Metric.LOSS), List.of(), List.of(), List.of(), Initial.EMPTY, Map.of(LOSS, 1e-3));
        for (Case scenario : List.of(TALK, NOT_MARKOV)) {
            Answer answer = scenario.asking(limited).precision(1e-4).solve();
            assertThat(answer.find(LOSS).orElseThrow().interval().orElseThrow().high())
                    .isLessThanOrEqualTo(1e-3);
            assertThat(answer.notes()).anyMatch(note -> note.contains("clear of its target"));
        }
    }

    @Test
    void anInterruptedRunGivesWhatItHas() {
        Answer answer = TALK.asking(overflow(1)).precision(0.001).solve(cancelledAfter(20));
        assertThat(answer.find(overflow(1)).orElseThrow().interval()).isPresent();
        assertThat(answer.notes()).anyMatch(note -> note.startsWith("Interrupted"));
    }

    @Test
    void theTimeLimitEndsARun() {
        Answer answer =
                TALK.asking(MEAN_QUEUE).with(SimulationSolver.TIME_LIMIT, 1e-9).solve();
        assertThat(answer.notes())
                .anyMatch(note -> note.startsWith("Stopped at the time limit"))
                .anyMatch(note -> note.contains("too short"));
    }

    @Test
    void byTheClockOfEventsARunThatIsCutShortRepeats() {
        // Each run to this time takes a hundred times the events that the limit stands for.
        Case endless = TALK.asking(Question.of(Metric.MEAN_QUEUE).atTimes(Initial.EMPTY, 5, 1e7))
                .limitedTo(0.005);
        Answer answer = solveOn(1, endless);
        assertThat(answer.notes()).anyMatch(note -> note.startsWith("Stopped at the time limit"));
        assertThat(solveOn(4, endless)).isEqualTo(answer);
    }

    @Test
    void aSourceThatHardlyEverSendsCanStartSending() {
        // What is left of a fixed period of 4 s is uniform, so the source is still on after 1 s in three runs of four.
        Case.of(Link.of(1), onOff(1, 2, new Deterministic(4), new Deterministic(1e9)))
                .asking(Question.of(Metric.OVERLOAD).atTimes(new Initial(0, Map.of("talk", 1L)), 1))
                .assertGives(Map.of(Point.of(Metric.OVERLOAD).atTime(1), 0.75));
    }

    @Test
    void batchesServedAsAFluidNeverHoldTheBufferFull() {
        Answer answer = Case.of(Link.of(1).withBuffer(3), poisson(0.5, new Exponential(1.5)))
                .asking(FULL)
                .solve();
        assertThat(answer.find(FULL).orElseThrow().value()).isZero();
    }

    @Test
    void aQueueThatCannotRiseIsNeverFullAgain() {
        Answer answer = Case.of(Link.of(1).withBuffer(12), onOff(1, 1, 1.4, 2.6))
                .asking(Question.of(Metric.FULL, Metric.LOSS).atTimes(new Initial(12, Map.of("talk", 0L)), 0.5))
                .solve();
        assertThat(answer.values()).hasSize(2).allMatch(value -> value.value() == 0);
    }

    @Test
    void whatCannotHappenIsExactlyZero() {
        Answer answer = Case.of(Link.of(10).withBuffer(5), onOff(10, 1, 1, 2.5))
                .asking(LOSS, FULL, MEAN_QUEUE, overflow(0))
                .solve();
        assertThat(answer.values())
                .hasSize(4)
                .allMatch(value -> value.value() == 0 && value.quality().equals(Optional.of(Quality.EXACT)));
    }

    @Test
    void aZeroThatIgnoresRandomServiceTimesIsNotExact() {
        Answer answer = Case.of(Link.of(10).withService(new Exponential(1)), onOff(10, 1, 1, 2.5))
                .asking(overflow(0))
                .solve();
        assertThat(answer.quality()).isEqualTo(Quality.APPROXIMATION);
        assertThat(answer.find(overflow(0)).orElseThrow().quality()).contains(Quality.APPROXIMATION);
    }

    @Test
    void withNoSourcesTheQueueDrainsAsAFluid() {
        Answer answer = Case.of(Link.of(2))
                .asking(Question.of(Metric.MEAN_QUEUE).atTimes(new Initial(30, Map.of()), 0.25))
                .solve();
        assertThat(answer.find(MEAN_QUEUE.atTime(0.25)).orElseThrow().value()).isEqualTo(29.5);
    }

    @Test
    void heavyTailsAndStandInsAreNamed() {
        Case heavy = Case.of(Link.of(1).withBuffer(1), onOff(1, 2, new Pareto(1, 1.5), new Exponential(3)));
        assertThat(heavy.emitting("even").asking(LOSS).precision(0.2).solve().notes())
                .anyMatch(note -> note.startsWith("Heavy tails (talk)"));
        Answer endless = Case.of(Link.of(1), Case.poisson(0.1, new Pareto(1, 1.5)))
                .asking(Case.overflow(1))
                .precision(0.5)
                .solve();
        assertThat(endless.find(Case.overflow(1)).orElseThrow().quality()).contains(Quality.APPROXIMATION);
        Arrivals<Paths> standIn = Case.of(Link.of(9), TrafficClass.of("crowd", new RateMoments(5, 1, 1), 1))
                .arrivals();
        assertThat(standIn.quality()).isEqualTo(Quality.APPROXIMATION);
        assertThat(standIn.notes()).anyMatch(note -> note.startsWith("crowd is known only by its moments"));
    }

    @Test
    void aFiniteBufferTamesTheLossOfHeavyBatches() {
        // So seldom a batch finds the buffer empty, and loses E (S - 5)+ = 5 · P(S > 5) / (shape - 1).
        Case.of(Link.of(1).withBuffer(5), Case.poisson(1e-6, new Pareto(1, 1.1)))
                .precision(0.02)
                .assertGives(Map.of(LOSS, 50 * Math.pow(1 / 55.0, 1.1)));
    }

    @Test
    void aStatedEmissionWinsOverTheOption() {
        TrafficClass even = new TrafficClass("talk", onOff(1, 2, 1, 3).traffic(), 1, Optional.of(Emission.EVEN));
        Arrivals<Paths> alone = Case.of(Link.of(9), even, poisson(1, new Geometric(2)))
                .emitting("poisson")
                .arrivals();
        assertThat(alone.emission()).isEqualTo(Emission.EVEN);
        assertThat(alone.model().inCells()).isTrue();
        assertThat(Case.of(Link.of(9), even, onOff(1, 2, 1, 3))
                        .arrivals()
                        .model()
                        .inCells())
                .isFalse();
    }

    @Test
    void burstsThatTheClockWouldBlurAreDeclined() {
        // One source: P(Q > 0) is its load.
        Case.of(Link.of(1), onOff(1, 1.3, 2, 2.6e9)).precision(0.02).assertGives(Map.of(Case.overflow(0), 1e-9));
        for (Case sparse : List.of(
                Case.of(Link.of(1), onOff(1, 1.3, 2, 2.6e12)),
                Case.of(Link.of(1), Case.poisson(1e-13, new Deterministic(1))))) {
            assertThatThrownBy(sparse.asking(MEAN_QUEUE)::solve)
                    .isInstanceOf(DeclinedException.class)
                    .hasMessageContaining("could not time their bursts");
        }
    }

    @Test
    void refusalsSayWhatWouldWork() {
        Case overloaded = Case.of(Link.of(0.4), onOff(1, 2, 1, 3)).asking(MEAN_QUEUE);
        assertThatThrownBy(overloaded::forecast)
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("load is 1.25");
        assertThatThrownBy(overloaded.emitting("slotted")::solve).hasMessageContaining("faster than the link");
        Link bytes = new Link(9, 9, new Deterministic(1), WorkUnit.BYTE);
        assertThatThrownBy(Case.of(bytes, onOff(1, 2, 1, 3)).emitting("even")::solve)
                .hasMessageContaining("link.cell");
        assertThatThrownBy(TALK.precision(5)::solve).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void theForecastGrowsWithThePrecision() {
        Forecast usual = TALK.asking(MEAN_QUEUE).forecast();
        assertThat(usual.errorFactor()).isCloseTo(1.05, within(1e-9));
        assertThat(TALK.asking(MEAN_QUEUE).precision(0.001).forecast().seconds())
                .isGreaterThan(10 * usual.seconds());
    }
}
