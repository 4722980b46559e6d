package org.statmux.bmmpp;

import static org.statmux.bmmpp.Cases.INFINITE;
import static org.statmux.bmmpp.Cases.ONE;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.atLevels;
import static org.statmux.bmmpp.Cases.bmmpp;
import static org.statmux.bmmpp.Cases.dbmap;
import static org.statmux.bmmpp.Cases.loaded;
import static org.statmux.bmmpp.Cases.onOff;
import static org.statmux.bmmpp.Cases.overflow;
import static org.statmux.bmmpp.Cases.poisson;
import static org.statmux.bmmpp.Cases.value;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;

/** Laws that hold for every queue. The two sides of each come from different sums in the solvers. */
class QueueLawsTest {
    private static final List<Distribution> SERVICES = List.of(
            ONE,
            new Exponential(1),
            new Erlang(1, 4),
            new Hyperexponential(1, 3),
            Table.of(new double[] {0.5, 3}, new double[] {0.8, 0.2}));

    private record Queue(Mix mix, Distribution service, boolean isSlotted) {
        static Queue random(long seed, boolean isSlotted, List<Distribution> extraServices) {
            SplittableRandom random = new SplittableRandom(seed);
            Mix mix = Mix.of(
                    onOff("talk", random.nextInt(2, 5), 1, random.nextDouble(4, 30), random.nextDouble(5, 30)),
                    poisson(
                            random.nextDouble(0.05, 0.2),
                            random.nextBoolean() ? new Geometric(random.nextDouble(1, 4)) : new Deterministic(3)),
                    TrafficClass.of("constant", MarkovRate.constant(0.9), 3));
            List<Distribution> services =
                    Stream.concat(SERVICES.stream(), extraServices.stream()).toList();
            return new Queue(mix, isSlotted ? ONE : services.get(random.nextInt(services.size())), isSlotted);
        }

        Answer answer(double load, double buffer, Question question) {
            Link link = loaded(mix, load, buffer).withService(service);
            return isSlotted ? dbmap(mix, link, question) : bmmpp(mix, link, question);
        }
    }

    @Property(tries = 30, seed = "1")
    void carriedLoadIsTheBusyShareAndLittlesLawHolds(
            @ForAll long seed,
            @ForAll boolean isSlotted,
            @ForAll @IntRange(min = 1, max = 60) int buffer,
            @ForAll @DoubleRange(min = 0.01, max = 2.5) double load) {
        Queue queue = Queue.random(seed, isSlotted, List.of(new Pareto(1, 1.5), new Pareto(1, 3)));

        Answer answer = queue.answer(
                load,
                buffer,
                atLevels(IntStream.range(0, buffer).asDoubleStream().toArray()));

        double carried = 1 - value(answer, Metric.LOSS);
        double meanQueue = IntStream.range(0, buffer)
                .mapToDouble(level -> overflow(answer, level))
                .sum();
        assertClose(overflow(answer, 0), load * carried, 1e-10);
        assertClose(value(answer, Metric.MEAN_QUEUE), meanQueue, 1e-10);
        assertClose(value(answer, Metric.MEAN_DELAY) * queue.mix().meanRate() * carried, meanQueue, 1e-10);
    }

    @Property(tries = 12, seed = "1")
    void aLargeBufferTendsToTheInfiniteOne(
            @ForAll long seed, @ForAll boolean isSlotted, @ForAll @DoubleRange(min = 0.05, max = 0.85) double load) {
        Queue queue = Queue.random(seed, isSlotted, List.of());
        Answer infinite = queue.answer(load, INFINITE, atLevels(0, 5, 90));

        Answer finite = queue.answer(load, 90 + Math.ceil(40 / value(infinite, Metric.DECAY_RATE)), atLevels(0, 5, 90));

        assertClose(overflow(infinite, 0), load, 1e-11);
        assertClose(overflow(finite, 5), overflow(infinite, 5), 1e-10);
        assertClose(overflow(finite, 90), overflow(infinite, 90), 1e-10);
        assertClose(value(finite, Metric.MEAN_WAITING), value(infinite, Metric.MEAN_WAITING), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFarTailFollowsTheDecayRateAndItsCoefficient(boolean isSlotted) {
        Answer answer = Queue.random(3, isSlotted, List.of()).answer(0.9, INFINITE, atLevels(1500));

        double coefficient = ((Detail.Quantity) answer.details().entries().get("tail-coefficient")).value();
        assertClose(overflow(answer, 1500), coefficient * Math.exp(-1500 * value(answer, Metric.DECAY_RATE)), 1e-7);
        Answer finite = Queue.random(3, isSlotted, List.of()).answer(0.9, 10, atLevels());
        assertClose(((Detail.Quantity) finite.details().entries().get("tail-coefficient")).value(), coefficient, 1e-9);
    }

    /** Three sources at the link's rate keep the level's parity through a burst, the hard case for cyclic reduction. */
    @Test
    void longSteadyBurstsInSlotsMatchALargeBuffer() {
        Mix mix = Mix.of(onOff("bursts", 3, 1, 1000, 9000));

        Answer infinite = dbmap(mix, Link.of(1), atLevels(3000));

        Answer finite = dbmap(mix, Link.of(1).withBuffer(100_000), atLevels(3000));
        assertClose(overflow(infinite, 3000), overflow(finite, 3000), 1e-9);
        assertClose(value(infinite, Metric.MEAN_QUEUE), value(finite, Metric.MEAN_QUEUE), 1e-9);
    }
}
