package org.statmux.mrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.mrp.Scenarios.AGGREGATE;
import static org.statmux.mrp.Scenarios.DETAILED;
import static org.statmux.mrp.Scenarios.PRINTED;
import static org.statmux.mrp.Scenarios.SOLVER;
import static org.statmux.mrp.Scenarios.everything;
import static org.statmux.mrp.Scenarios.link;
import static org.statmux.mrp.Scenarios.onOff;
import static org.statmux.mrp.Scenarios.superpose;
import static org.statmux.mrp.Scenarios.twoValues;
import static org.statmux.mrp.Scenarios.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.statmux.api.Arrivals;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.numerics.linear.Matrices;

/** Seeded mixes of kernels with every kind of period, from one slot to millions. */
class KernelTest {
    private static Distribution period(SplittableRandom random) {
        double mean = Math.pow(10, random.nextDouble(0, random.nextBoolean() ? 2 : 7));
        return switch (random.nextInt(7)) {
            case 0 -> new Exponential(mean);
            case 1 -> new Hyperexponential(mean, Math.pow(10, random.nextDouble(0, 3)));
            case 2 -> new Deterministic(mean);
            case 3 -> new Erlang(mean, random.nextInt(2, 12));
            case 4 -> new Pareto(mean, random.nextDouble(1.05, 4));
            case 5 -> new Deterministic(1);
            default -> twoValues(1, random.nextDouble(), Math.rint(mean) + 1);
        };
    }

    static Mix mix(SplittableRandom random) {
        List<TrafficClass> classes = new ArrayList<>();
        classes.add(onOff(
                random.nextInt(1, 4),
                1,
                period(random),
                new Exponential(1.5 + period(random).mean())));
        if (random.nextBoolean()) {
            double stay = random.nextDouble();
            RenewalKernel byTransition = RenewalKernel.of(
                    new double[][] {{stay, 1 - stay, 0}, {0, 0, 1}, {0.5, 0.25, 0.25}},
                    Stream.generate(() -> Stream.generate(() -> period(random))
                                    .limit(3)
                                    .toList())
                            .limit(3)
                            .toList(),
                    new double[] {random.nextInt(2), 2, random.nextInt(4)},
                    1);
            classes.add(TrafficClass.of("chain", byTransition, 1));
        }
        if (random.nextInt(4) == 0) {
            classes.add(TrafficClass.of("steady", MarkovRate.constant(1), 2));
        }
        return new Mix(classes);
    }

    private static SlottedRenewal model(Mix mix, Link link, boolean aggregate, boolean printed) {
        return (aggregate ? AGGREGATE : DETAILED)
                .superpose(mix, link, printed ? PRINTED : Parameters.NONE, Progress.NONE)
                .model();
    }

    @Property(tries = 30, seed = "1")
    void everyRowSumsToOne(@ForAll long seed, @ForAll boolean aggregate, @ForAll boolean printed) {
        for (SlottedRenewal.State state : model(mix(new SplittableRandom(seed)), link(3, 20), aggregate, printed)
                .states()) {
            double sum = Arrays.stream(state.successors())
                    .mapToDouble(next -> Matrices.sum(state.ending(next)))
                    .sum();
            assertThat(sum).isCloseTo(1, within(1e-9));
        }
    }

    @Property(tries = 30, seed = "1")
    void theOfferedRateIsTheSumOfTheMeans(@ForAll long seed, @ForAll boolean aggregate) {
        SplittableRandom random = new SplittableRandom(seed);
        Mix mix = mix(random);
        Link link = link(random.nextInt(1, 6), random.nextInt(1, 40));
        SlottedRenewal model = model(mix, link, aggregate, false);
        assertThat(model.meanRate()).isCloseTo(mix.meanRate(), withinPercentage(1e-7));

        // The queue's own distribution must account for the same cells.
        Answer answer = SOLVER.solve(model, link, everything(), Parameters.NONE, Progress.NONE);
        ToDoubleFunction<Metric> found =
                metric -> answer.find(Point.of(metric)).orElseThrow().value();
        double carried = found.applyAsDouble(Metric.MEAN_QUEUE) / found.applyAsDouble(Metric.MEAN_DELAY);
        assertThat(carried / (1 - found.applyAsDouble(Metric.LOSS))).isCloseTo(mix.meanRate(), withinPercentage(1e-7));
    }

    @Test
    void identicalSourcesMergeWithoutChangingTheAnswer() {
        Link link = link(1, 15);
        Distribution on = twoValues(2, 0.5, 9);
        Arrivals<SlottedRenewal> merged = superpose(DETAILED, link, onOff(3, 1, on, new Hyperexponential(20, 3)));
        Arrivals<SlottedRenewal> apart = superpose(
                DETAILED,
                link,
                IntStream.range(0, 3)
                        .mapToObj(i -> onOff(1, 1, on, new Hyperexponential(20 + i * 1e-10, 3)))
                        .toArray(TrafficClass[]::new));
        assertThat(merged.model().states()).hasSize(16);
        assertThat(apart.model().states()).hasSize(56);
        assertThat(value(merged, link, Metric.LOSS)).isCloseTo(value(apart, link, Metric.LOSS), withinPercentage(1e-7));
    }
}
