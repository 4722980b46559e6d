package org.statmux.mrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.mrp.Scenarios.AGGREGATE;
import static org.statmux.mrp.Scenarios.DETAILED;
import static org.statmux.mrp.Scenarios.PRINTED;
import static org.statmux.mrp.Scenarios.geometric;
import static org.statmux.mrp.Scenarios.link;
import static org.statmux.mrp.Scenarios.solve;
import static org.statmux.mrp.Scenarios.superpose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;

class GeometricPeriodsTest {
    private static final Question QUESTION = Question.of(
                    Metric.OVERFLOW,
                    Metric.LOSS,
                    Metric.FULL,
                    Metric.MEAN_QUEUE,
                    Metric.MEAN_WAITING,
                    Metric.MEAN_DELAY,
                    Metric.DELAY_QUANTILE)
            .atLevels(0, 2.5, 9, 30)
            .atQuantiles(0.6, 0.999);

    private static void check(
            ArrivalProcess<SlottedRenewal> process,
            Parameters options,
            List<SlottedChain.Source> sources,
            int servers,
            int buffer) {
        Mix mix = new Mix(sources.stream()
                .map(source -> geometric(1, source.cells(), source.on(), source.off()))
                .toList());
        Arrivals<SlottedRenewal> arrivals = process.superpose(mix, link(servers, buffer), options, Progress.NONE);
        Answer answer = solve(arrivals, link(servers, buffer), QUESTION);
        SlottedChain chain = new SlottedChain(sources, servers, buffer);
        assertThat(arrivals.quality().and(answer.quality())).isEqualTo(Quality.EXACT);
        for (Point point : QUESTION.points()) {
            assertThat(answer.find(point).orElseThrow().value())
                    .as("%s of %s, S = %d, B = %d", point, sources, servers, buffer)
                    .isCloseTo(chain.at(point), withinPercentage(1e-8));
        }
    }

    private static SlottedChain.Source source(int cells, SplittableRandom random) {
        return new SlottedChain.Source(
                cells, Math.pow(10, random.nextDouble(0.01, 3)), Math.pow(10, random.nextDouble(0.01, 6)));
    }

    @Property(tries = 60, seed = "1")
    void theDetailedSuperpositionGivesTheSlottedChainsAnswer(@ForAll long seed, @ForAll boolean printed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<SlottedChain.Source> sources =
                new ArrayList<>(Collections.nCopies(random.nextInt(1, 3), source(1, random)));
        for (int more = random.nextInt(3); more > 0; more--) {
            sources.add(source(random.nextInt(1, 4), random));
        }
        check(DETAILED, printed ? PRINTED : Parameters.NONE, sources, random.nextInt(1, 5), random.nextInt(1, 25));
    }

    @Property(tries = 30, seed = "1")
    void soDoesTheAggregateOfIdenticalSources(@ForAll long seed, @ForAll boolean printed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<SlottedChain.Source> sources = Collections.nCopies(random.nextInt(1, 5), source(1, random));
        check(AGGREGATE, printed ? PRINTED : Parameters.NONE, sources, random.nextInt(1, 4), random.nextInt(1, 25));
    }

    @Test
    void tinyLossesKeepTheirDigits() {
        List<SlottedChain.Source> sources = Collections.nCopies(2, new SlottedChain.Source(1, 3, 1e5));
        assertThat(new SlottedChain(sources, 1, 200).at(Point.of(Metric.LOSS))).isBetween(1e-100, 1e-60);
        check(DETAILED, Parameters.NONE, sources, 1, 200);
        check(AGGREGATE, Parameters.NONE, sources, 1, 200);
    }

    @Test
    void aLoadOfExactlyOneAndPeriodsOfOneSlot() {
        check(DETAILED, Parameters.NONE, Collections.nCopies(4, new SlottedChain.Source(1, 7, 7)), 2, 20);
        check(AGGREGATE, Parameters.NONE, Collections.nCopies(3, new SlottedChain.Source(1, 1, 2.5)), 1, 12);
    }

    @Test
    void anInfiniteBufferIsTheLimitOfLongOnes() {
        Link link = Link.of(1);
        Question question = Question.of(Metric.OVERFLOW, Metric.MEAN_QUEUE, Metric.DELAY_QUANTILE)
                .atLevels(5, 150)
                .atQuantiles(0.999);
        Answer answer = solve(superpose(DETAILED, link, geometric(2, 1, 4, 9)), link, question);
        SlottedChain chain = new SlottedChain(Collections.nCopies(2, new SlottedChain.Source(1, 4, 9)), 1, 260);
        for (Point point : question.points()) {
            assertThat(answer.find(point).orElseThrow().value()).isCloseTo(chain.at(point), withinPercentage(1e-7));
        }
    }
}
