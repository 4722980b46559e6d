package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.quantile;
import static org.statmux.simulation.NetworkCase.ENDLESS;
import static org.statmux.simulation.NetworkCase.FIRST;
import static org.statmux.simulation.NetworkCase.IMIX;
import static org.statmux.simulation.NetworkCase.JITTER;
import static org.statmux.simulation.NetworkCase.MEAN_DELAY;
import static org.statmux.simulation.NetworkCase.PACKET_LOSS;
import static org.statmux.simulation.NetworkCase.SECOND;
import static org.statmux.simulation.NetworkCase.constant;
import static org.statmux.simulation.NetworkCase.link;
import static org.statmux.simulation.NetworkCase.onOff;
import static org.statmux.simulation.NetworkCase.poisson;
import static org.statmux.simulation.NetworkCase.queue;
import static org.statmux.simulation.NetworkCase.value;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.observer.Tally;

/** When the runs of a network stop, what they say of what they never saw, and what is declined or replayed. */
class NetworkRunsTest {
    private static final Point DATA_LOSS = LOSS.ofClass("data");

    private static NetworkCase branch(double voiceBuffer) {
        return NetworkCase.of(
                        NetworkLink.of("", 1e5, queue(1, voiceBuffer), queue(2, 6000)),
                        Flow.of(onOff("voice", 10, 2000, 0.35, 0.65), FIRST).withPacket(new Deterministic(200)),
                        Flow.of(onOff("data", 5, 4e4, 0.1, 0.3), SECOND).withPacket(IMIX))
                .asking(LOSS);
    }

    private static double spent(Answer answer) {
        return ((Detail.Quantity) answer.details().entries().get(SamplingPlan.SPENT)).value();
    }

    private static NetworkCase planned(NetworkCase network, double limit) {
        Question question = network.question();
        return network.asking(new Question(
                question.metrics(),
                List.of(),
                List.of(),
                List.of(),
                question.initial(),
                Map.of(DATA_LOSS, limit),
                question.breakdown(),
                Optional.of(new SamplingPlan(0.2, 0.02, 1))));
    }

    @Test
    void aPlanGivesTheSameNumbersOnAnyThreads() throws Exception {
        NetworkCase network = planned(branch(4000), 0.5);
        ForkJoinPool pool = new ForkJoinPool(5);
        try {
            assertThat(pool.submit(network::solve).get()).isEqualTo(network.solve());
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aValueThatIsClearOfItsLimitTakesLessTime() {
        Answer clear = planned(branch(4000), 0.5).solve();
        Answer close = planned(branch(4000), value(clear, DATA_LOSS)).solve();
        assertThat(spent(close)).isGreaterThan(3 * spent(clear)).isLessThanOrEqualTo(1.2);
    }

    /** Ten calls can bring ten packets at once, and more while a packet of data is sent. */
    @Test
    void aLossIsZeroOnlyWhereNoBurstCanFillTheBuffer() {
        assertThat(branch(2600).solve().find(LOSS.ofClass("voice")).orElseThrow())
                .satisfies(
                        loss -> assertThat(loss.value()).isZero(),
                        loss -> assertThat(loss.quality()).contains(Quality.EXACT));
        Answer answer = branch(1999).with(SimulationSolver.TIME_LIMIT, 2.0).solve();
        // Three bursts of 0.35 s at the peak rate may have been missed.
        assertThat(Case.bound(answer, LOSS.ofClass("voice")))
                .isGreaterThanOrEqualTo(0.95 * 3 / Case.plainRuns(answer, "observed-time"));
        assertThat(answer.notes()).anyMatch(note -> note.startsWith("Stopped early"));
    }

    /** No packet gets through the first link that its buffer cannot hold, and the second is faster. */
    @Test
    void aFasterLinkLosesNothingOfWhatASlowerOneSends() {
        List<NetworkLink> links =
                List.of(NetworkLink.of("slow", 1000, queue(1, 500)), NetworkLink.of("fast", 2000, queue(1, 1000)));
        Answer answer = NetworkCase.of(links, poisson("data", 800, new Exponential(100), FIRST, new Hop(1, 0)))
                .asking(LOSS)
                .solve();
        assertThat(value(answer, LOSS.onLink("slow"))).isPositive();
        assertThat(value(answer, LOSS.onLink("fast"))).isZero();
    }

    @Test
    void declinesRunsThatCannotOutlastThePeriods() {
        NetworkCase slow = NetworkCase.of(
                        link(1e10, 1e6),
                        Flow.of(onOff("backups", 10, 2e9, 600, 3000), FIRST).withPacket(IMIX))
                .asking(LOSS);
        assertThatThrownBy(slow::forecast)
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("outlast the sources' periods");
    }

    @Test
    void declinesSlotsAndCellsWithoutASize() {
        for (Emission emission : List.of(Emission.SLOTTED, Emission.POISSON)) {
            TrafficClass source = new TrafficClass("calls", constant("", 1, 5).traffic(), 1, Optional.of(emission));
            assertThatThrownBy(
                            NetworkCase.of(link(10, 10), Flow.of(source, FIRST)).asking(LOSS)::forecast)
                    .isInstanceOf(DeclinedException.class)
                    .hasMessageContaining("calls states emit: " + emission.word());
        }
    }

    /** A batch of far more packets than a window holds: the buffer takes 10 of its 50,000. */
    @Test
    void aHugeBatchIsCutInPieces() {
        TrafficClass files = TrafficClass.of("files", BatchMatrices.poisson(1e-4, new Deterministic(5e4)), 1);
        Tally tally = Scripts.run(
                NetworkCase.of(
                                link(Scripts.CAPACITY, 10),
                                Flow.of(files, FIRST).withPacket(new Deterministic(1)),
                                Flow.of(constant("beat", 1, 1e-3), FIRST).withPacket(new Deterministic(1)))
                        .network(),
                false,
                2e5);
        assertThat(tally.part(0).get(Tally.OFFERED))
                .isPositive()
                .isEqualTo(5000 * tally.part(0).get(Tally.DELAYED));
        assertThat(tally.part(1).get(Tally.OFFERED)).isEqualTo(200);
    }

    /** Worked by hand: the third packet is dropped, and the others take 1 + 2, 1.5 + 3 and 0.5 + 1 s, and 10 s of latency. */
    @Test
    void oneCopyOfATraceIsReplayedOnce() {
        Recording trace = new TraceTest.Records(List.of(0.0, 0.5, 0.6, 8.0), List.of(100.0, 100.0, 100.0, 50.0));
        List<NetworkLink> links = List.of(
                NetworkLink.of("fast", 100, queue(1, 250)),
                NetworkLink.of("slow", 50, queue(1, ENDLESS)).withLatency(10));
        Answer answer = NetworkCase.of(links, Flow.of(TrafficClass.of("trace", trace, 1), FIRST, new Hop(1, 0)))
                .asking(LOSS, PACKET_LOSS, MEAN_DELAY, quantile(0.5), JITTER)
                .solve();
        assertThat(answer.quality()).isEqualTo(Quality.EXACT);
        assertThat(List.of(LOSS, PACKET_LOSS, MEAN_DELAY, quantile(0.5), JITTER, MEAN_DELAY.onLink("fast")).stream()
                        .mapToDouble(point -> value(answer, point))
                        .toArray())
                .containsExactly(new double[] {100 / 350.0, 0.25, 13, 13, 3, 1}, within(1e-9));
    }

    /** Packets come 1 s apart and take 1.0001 s, so the nth waits n · 0.0001 s: many to a bin of the first pass. */
    @Test
    void aReplaysQuantilesAreExact() {
        Recording trace = new TraceTest.Records(
                IntStream.range(0, 1000).mapToObj(time -> (double) time).toList(),
                IntStream.range(0, 1000).mapToObj(time -> 10_001.0).toList());
        Answer answer = NetworkCase.of(link(10_000, 1e9), Flow.of(TrafficClass.of("trace", trace, 1), FIRST))
                .asking(quantile(0.7), JITTER)
                .solve();
        assertThat(value(answer, quantile(0.7))).isCloseTo(1.0001 + 699e-4, within(1e-9));
        assertThat(value(answer, JITTER)).isCloseTo(998e-4, within(1e-9));
    }
}
