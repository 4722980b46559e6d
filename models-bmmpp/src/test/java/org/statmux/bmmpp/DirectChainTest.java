package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.atLevels;
import static org.statmux.bmmpp.Cases.bmmpp;
import static org.statmux.bmmpp.Cases.loaded;
import static org.statmux.bmmpp.Cases.overflow;
import static org.statmux.bmmpp.Cases.solve;
import static org.statmux.bmmpp.Cases.value;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Table;
import org.statmux.api.model.BatchArrivals;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.model.SlottedArrivals.SlottedClass;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.model.SlottedChain.Batches;
import org.statmux.api.model.SlottedChain.Step;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.bmmpp.slotted.SlottedSolver;

class DirectChainTest {
    private static void assertSame(Answer answer, DirectChain chain, int buffer, double offered) {
        assertClose(value(answer, Metric.LOSS), chain.lost() / offered, 1e-10);
        assertClose(value(answer, Metric.FULL), chain.overflow(buffer - 1), 1e-10);
        assertClose(value(answer, Metric.MEAN_QUEUE), chain.meanQueue(), 1e-10);
        assertClose(overflow(answer, buffer / 2.0), chain.overflow(buffer / 2), 1e-10);
    }

    @Property(tries = 12, seed = "1")
    void exponentialServiceEqualsTheMarkovChain(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int buffer,
            @ForAll @DoubleRange(min = 0.05, max = 3) double load) {
        double[] r = new SplittableRandom(seed).doubles(5, -4, 1).map(Math::exp).toArray();
        BatchMatrices bursts = BatchMatrices.of(
                new double[][] {{-r[0] - r[1], r[0]}, {r[2], -r[2] - r[3] - r[4]}},
                List.of(
                        new BatchStream(
                                new double[][] {{0, r[1]}, {r[3], 0}},
                                Table.of(new double[] {0, 1, 4}, new double[] {0.2, 0.5, 0.3})),
                        new BatchStream(new double[][] {{0, 0}, {0, r[4]}}, new Geometric(2))));
        BatchMatrices data = BatchMatrices.poisson(0.05, new Geometric(3));
        Mix mix = Mix.of(
                TrafficClass.of("a", bursts, 2), TrafficClass.of("data", data, 2), TrafficClass.of("b", bursts, 1));
        Link link = loaded(mix, load, buffer).withService(new Exponential(1));

        DirectChain chain =
                DirectChain.continuous(List.of(bursts, bursts, bursts, data, data), link.capacity(), buffer);

        assertSame(bmmpp(mix, link, atLevels(buffer / 2.0)), chain, buffer, mix.meanRate());
    }

    @Property(tries = 8, seed = "1")
    void slotsEqualTheMarkovChainWhenCellsDependOnTheMove(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int buffer) {
        double[] p =
                new SplittableRandom(seed).doubles(5, -6, -1).map(Math::exp).toArray();
        SlottedChain general = SlottedChain.of(List.of(
                new Step(0, 0, 1 - p[0], Batches.NONE),
                new Step(0, 1, p[0], new Batches(1, 1, new Deterministic(3))),
                new Step(1, 0, p[1], Batches.cells(1, 0.5)),
                new Step(1, 1, p[2], new Batches(1, 0.8, new Deterministic(2))),
                new Step(1, 1, 1 - p[1] - p[2], Batches.NONE)));
        SlottedChain onOff = SlottedChain.of(
                new double[][] {{1 - p[3], p[3]}, {p[4], 1 - p[4]}}, List.of(Batches.NONE, Batches.cells(1, 0.6)));
        SlottedChain data = SlottedChain.steady(new Batches(1, 0.03, new Geometric(3)));
        SlottedArrivals arrivals = new SlottedArrivals(List.of(
                new SlottedClass("data", data, 1),
                new SlottedClass("general", general, 2),
                new SlottedClass("on-off", onOff, 1)));

        DirectChain chain = DirectChain.slotted(List.of(general, general, onOff, data), buffer);

        assertSame(
                solve(new SlottedSolver(), arrivals, Link.of(1).withBuffer(buffer), atLevels(buffer / 2.0)),
                chain,
                buffer,
                arrivals.cellsPerSlot());
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1.5, 150", "0.05, 1.2, 150", "0.001, 1, 30", "0.9, 1.5, 290"})
    void lossKeepsItsDigitsFarBelow1e30(double peak, double batch, int buffer) {
        BatchMatrices talk = BatchArrivals.BatchClass.modulatedPoisson(
                        "talk", new double[][] {{-0.1, 0.1}, {0.4, -0.4}}, new double[] {0, peak}, 1)
                .source();
        BatchMatrices data = BatchMatrices.poisson(peak / 50, new Geometric(batch));
        Mix mix = Mix.of(TrafficClass.of("talk", talk, 1), TrafficClass.of("data", data, 1));

        Answer answer =
                bmmpp(mix, Link.of(1).withBuffer(buffer).withService(new Exponential(1)), atLevels(buffer / 2.0));

        assertThat(value(answer, Metric.LOSS)).isLessThan(1e-30);
        assertSame(answer, DirectChain.continuous(List.of(talk, data), 1, buffer), buffer, mix.meanRate());
    }

    static Stream<Distribution> longBatches() {
        return Stream.of(new Geometric(1.5), Table.of(new double[] {1, 120}, new double[] {1, 1e-40}));
    }

    @ParameterizedTest
    @MethodSource("longBatches")
    void slottedLossKeepsItsDigitsFarBelow1e30(Distribution size) {
        SlottedChain onOff = SlottedChain.of(
                new double[][] {{0.99, 0.01}, {0.1, 0.9}}, List.of(Batches.NONE, Batches.cells(1, 0.4)));
        SlottedChain data = SlottedChain.steady(new Batches(1, 0.01, size));
        SlottedArrivals arrivals =
                new SlottedArrivals(List.of(new SlottedClass("on-off", onOff, 1), new SlottedClass("data", data, 1)));

        Answer answer = solve(new SlottedSolver(), arrivals, Link.of(1).withBuffer(200), atLevels(100));

        assertThat(value(answer, Metric.LOSS)).isLessThan(1e-30);
        assertSame(answer, DirectChain.slotted(List.of(onOff, data), 200), 200, arrivals.cellsPerSlot());
    }
}
