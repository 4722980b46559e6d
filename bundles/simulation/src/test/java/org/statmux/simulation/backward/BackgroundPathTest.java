package org.statmux.simulation.backward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Inflow;

/** Ten sources of peak 0.1, on for 1 and off for 3: they send 0.25 and change 5 times in a unit of time. */
class BackgroundPathTest {
    private static final double LOAD = 0.25;

    private static BackgroundPath path(Distribution on) {
        TrafficClass calls = TrafficClass.of("calls", new OnOffPeriods(0.1, on, new Exponential(3), 1), 10);
        Inflow inflow = Inflow.of(calls, calls.traffic().view(SamplePath.class).orElseThrow(), Emission.FLUID, 1);
        Station station = new Station(
                Station.Server.FLUID, 1, new Deterministic(1), false, List.of(), false, false, Station.Classes.NONE);
        Steering steering =
                new Steering(new States(Setting.of(List.of(inflow), station, 1, 0)), WindowGrid.endingAt(0.01, 100, 4));
        BitSet all = BitSet.valueOf(new long[] {1});
        return new BackgroundPath(
                new Background(all, LOAD, 5, 20), WindowMixture.untilted(steering, all), new SplittableRandom(1));
    }

    /** Goes on from one time to another, and returns the work less its mean. */
    private static double follow(BackgroundPath path, double from, double to, double room) {
        double work = 0;
        for (double now = from; now < to; ) {
            path.lookAhead(room);
            double next = Math.min(to, path.until());
            work += (path.flow() - LOAD) * (next - now) + path.moveTo(next);
            now = next;
        }
        return work;
    }

    @Test
    void skippingHidesNoExcursion() {
        BackgroundPath skipping = path(new Exponential(1));
        BackgroundPath stepping = path(new Exponential(1));
        skipping.start();
        stepping.start();
        double now = 0;
        for (int look = 0; look < 500; look++) {
            double room = 0.25 * (1 + look % 12);
            boolean skips = skipping.lookAhead(room);
            double until = skipping.until();
            double expected = (skipping.flow() - LOAD) * (until - now) + skipping.moveTo(until);
            double work = 0;
            while (now < until) {
                stepping.lookAhead(0);
                double next = stepping.until();
                work += (stepping.flow() - LOAD) * (next - now) + stepping.moveTo(next);
                now = next;
                assertThat(!skips || Math.abs(work) < room).isTrue();
            }
            assertThat(work).isCloseTo(expected, within(1e-9));
        }
        assertThat(5 * now).as("events in 500 looks").isGreaterThan(10_000);
    }

    @Test
    void aRunThatOutlastsThePathLeavesItAsItWas() {
        BackgroundPath outlasted = path(new Exponential(1));
        BackgroundPath other = path(new Exponential(1));
        outlasted.start();
        other.start();
        // The work in a long time t has the variance 2 · 10 · 0.1² · (1/4 · 3/4) · 3/4 · t, which is 92² here.
        assertThat(follow(outlasted, 0, 300_000, 50)).isCloseTo(0, within(4 * 92.0));

        assertThat(outlasted.start()).containsExactly(other.start());
        assertThat(follow(outlasted, 0, 1000, 2)).isCloseTo(follow(other, 0, 1000, 0), within(1e-9));
    }

    @Test
    void runsStartInTheSteadyStateWhateverThePeriods() {
        BackgroundPath path = path(new Pareto(1, 2.5));
        int runs = 20_000;
        double sum = 0;
        double squares = 0;
        for (int run = 0; run < runs; run++) {
            double[] counts = path.start();
            path.lookAhead(0);
            assertThat(counts[0] + counts[1]).isEqualTo(10);
            sum += path.flow();
            squares += path.flow() * path.flow();
        }
        // The number that are on is binomial.
        assertThat(sum / runs).isCloseTo(LOAD, within(0.004));
        assertThat(squares / runs - LOAD * LOAD).isCloseTo(0.01 * 10 * 0.25 * 0.75, within(0.002));
    }
}
