package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.bmmpp.Cases.INFINITE;
import static org.statmux.bmmpp.Cases.ONE;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.atLevels;
import static org.statmux.bmmpp.Cases.bmmpp;
import static org.statmux.bmmpp.Cases.data;
import static org.statmux.bmmpp.Cases.dbmap;
import static org.statmux.bmmpp.Cases.loaded;
import static org.statmux.bmmpp.Cases.onOff;
import static org.statmux.bmmpp.Cases.overflow;
import static org.statmux.bmmpp.Cases.poisson;
import static org.statmux.bmmpp.Cases.superpose;
import static org.statmux.bmmpp.Cases.value;
import static org.statmux.bmmpp.Cases.voice;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.model.BatchArrivals;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.bmmpp.mg1.Mg1Solver;
import org.statmux.bmmpp.process.Bmmpp2Process;
import org.statmux.bmmpp.process.BmmppProcess;
import org.statmux.bmmpp.process.Dbmap2Process;
import org.statmux.bmmpp.process.DbmapProcess;
import org.statmux.bmmpp.slotted.SlottedSolver;

class LimitsTest {
    private static final Mix MIX = Mix.of(voice(3), data(5));

    private static void assertDeclined(ThrowingCallable method, String... words) {
        assertThatThrownBy(method).isInstanceOf(DeclinedException.class).hasMessageContainingAll(words);
    }

    private static Mix periods(int count, Distribution on, Distribution off) {
        return Mix.of(TrafficClass.of("talk", new OnOffPeriods(1, on, off, 1), count));
    }

    @Test
    void aHugeChainIsDeclinedWithItsSize() {
        Mix mix = Mix.of(voice(1550), onOff("video", 100, 2000, 0.4, 0.7));
        Link link = loaded(mix, 0.75, 200);

        assertDeclined(() -> bmmpp(mix, link, atLevels()), "156,651 phases", "31,486,851 states");
        assertDeclined(() -> dbmap(mix, link.withBuffer(INFINITE), atLevels()), "156,651 phases", "infinite buffer");
    }

    @Test
    void whatOnlyTheSolutionWouldShowToBeTooLargeIsDeclinedByTheForecast() {
        Mix steadyBursts = periods(80, new Exponential(1e5), new Exponential(1e7));
        Mix nearlyFull = Mix.of(onOff("talk", 150, 0.02, 3, 6));
        BiConsumer<Mix, Link> forecast = (mix, link) -> new SlottedSolver()
                .forecast(superpose(new DbmapProcess(), mix, link).model(), link, atLevels(), Parameters.NONE);

        assertDeclined(() -> forecast.accept(steadyBursts, Link.of(1)), "81 phases", "infinite buffer");
        assertDeclined(() -> forecast.accept(nearlyFull, loaded(nearlyFull, 1, 200_000)), "151 phases", "minutes");
    }

    @Test
    void whatSlotsCannotExpressIsDeclinedWithTheCause() {
        Link link = Link.of(1).withBuffer(10);

        assertDeclined(
                () -> dbmap(Mix.of(onOff("talk", 1, 2, 5, 50)), link, atLevels()), "'talk'", "2 times the link's rate");
        assertDeclined(
                () -> dbmap(Mix.of(onOff("talk", 1, 1, 0.5, 50)), link, atLevels()),
                "on period of 'talk'",
                "shorter than a slot");
        assertDeclined(
                () -> superpose(new Dbmap2Process(), Mix.of(onOff("talk", 1, 1, 5, 0.5)), link),
                "off period",
                "shorter than a slot");
        assertDeclined(() -> dbmap(Mix.of(poisson(1.5, ONE)), link, atLevels()), "'jobs'", "at most one");
        assertDeclined(
                () -> dbmap(periods(1, new Pareto(5, 2), new Exponential(9)), link, atLevels()),
                "on period",
                "more than 1,000 states");
        assertDeclined(
                () -> dbmap(periods(2, new Deterministic(2), new Deterministic(5)), link, atLevels()), "every 7 slots");
    }

    @Test
    void otherRefusalsNameTheirCause() {
        assertDeclined(() -> bmmpp(MIX, loaded(MIX, 1, INFINITE), atLevels()), "load is 1");
        assertDeclined(() -> bmmpp(MIX, new Link(1000, 10, ONE, WorkUnit.BYTE), atLevels()), "link.cell");
        assertDeclined(
                () -> bmmpp(periods(1, new Deterministic(2), new Exponential(5)), Link.of(1), atLevels()), "'talk'");
        assertDeclined(
                () -> superpose(new Bmmpp2Process(), periods(1, new Erlang(2, 2), new Exponential(5)), Link.of(1)),
                "'talk'",
                "two states");
    }

    @Test
    void noBufferLosesEverythingAndOneCellIsErlangsLossSystem() {
        Mix mix = Mix.of(poisson(0.6, ONE));

        assertThat(value(dbmap(mix, Link.of(1).withBuffer(0.9), atLevels(0)), Metric.LOSS))
                .isEqualTo(1);
        assertClose(
                value(bmmpp(mix, Link.of(1).withBuffer(1).withService(new Pareto(1, 1.2)), atLevels(0)), Metric.LOSS),
                0.6 / 1.6,
                1e-11);
    }

    @Test
    void oneSlottedSourceNeverWaits() {
        for (double buffer : new double[] {1, 50, INFINITE}) {
            Answer answer = dbmap(
                    periods(1, Table.of(new double[] {1, 4}, new double[] {0.5, 0.5}), new Deterministic(5)),
                    Link.of(1).withBuffer(buffer),
                    atLevels(0, 1));

            assertClose(overflow(answer, 0), 1 / 3.0, 1e-13);
            assertThat(List.of(overflow(answer, 1), value(answer, Metric.LOSS), value(answer, Metric.MEAN_WAITING)))
                    .containsOnly(0.0);
            assertThat(value(answer, Metric.DECAY_RATE)).isInfinite();
        }
    }

    /** A burst of three slots meets one cell of the other source at most, and the queue drains before the next. */
    @Test
    void aBoundedQueueStopsAtItsBound() {
        Mix mix = Mix.of(
                TrafficClass.of("bursts", new OnOffPeriods(1, new Deterministic(3), new Deterministic(4), 1), 1),
                TrafficClass.of("ticks", new OnOffPeriods(1, new Deterministic(1), new Deterministic(4), 1), 1));
        for (double buffer : new double[] {50, INFINITE}) {
            Answer answer = dbmap(mix, Link.of(1).withBuffer(buffer), atLevels(1, 2));

            // The tick falls in the burst's first, second or third slot once in 35 slots each.
            assertClose(overflow(answer, 1), (3 + 2 + 1) / 35.0, 1e-13);
            assertThat(overflow(answer, 2)).isLessThanOrEqualTo(Point.SMALLEST);
            assertThat(answer.find(Point.of(Metric.DECAY_RATE))).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.995, 10})
    void aHugeBufferNeitherOverflowsNorLosesDigits(double load) {
        Answer answer = bmmpp(
                Mix.of(poisson(load, ONE)),
                Link.of(1).withBuffer(100_000).withService(new Exponential(1)),
                atLevels(0));

        double loss = load > 1 ? 1 - 1 / load : (1 - load) * Math.pow(load, 100_000);
        assertClose(value(answer, Metric.LOSS), Math.max(loss, Point.SMALLEST), 1e-8);
    }

    @Test
    void cancellingStopsTheWork() {
        Progress cancelled = new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        Link link = loaded(MIX, 0.8, 100);
        BatchArrivals arrivals = superpose(new BmmppProcess(), MIX, link).model();

        assertThatThrownBy(() -> new Mg1Solver().solve(arrivals, link, atLevels(), Parameters.NONE, cancelled))
                .isInstanceOf(CancellationException.class);
    }
}
