package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.MEAN_QUEUE;
import static org.statmux.simulation.Case.assertCover;
import static org.statmux.simulation.Case.overflow;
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
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.TrafficClass;

/** Networks for which queueing theory has a formula. */
class NetworkFormulasTest {
    /** Cobham's formula: a priority waits R / ((1 − the load before it) · (1 − the load up to it)). */
    @Test
    void prioritiesWaitAsCobhamSays() {
        double capacity = 1e6;
        double overhead = 38;
        List<Answer> answers = NetworkCase.of(
                        NetworkLink.of("", capacity, queue(2, ENDLESS), queue(1, ENDLESS))
                                .withOverhead(overhead),
                        poisson("voice", 2e5, new Deterministic(200), SECOND),
                        poisson("data", 4e5, IMIX, FIRST))
                .asking(MEAN_DELAY)
                .precision(0.02)
                .solveForSeeds();
        double voiceTime = (200 + overhead) / capacity;
        double dataTime = (IMIX.mean() + overhead) / capacity;
        double voiceLoad = 1000 * voiceTime;
        double dataLoad = 4e5 / IMIX.mean() * dataTime;
        double residual =
                (voiceLoad * voiceTime + dataLoad * (dataTime + IMIX.variance() / (capacity * capacity * dataTime)))
                        / 2;
        assertCover(answers, MEAN_DELAY.ofClass("voice"), voiceTime + residual / (1 - voiceLoad), 0.05);
        assertCover(
                answers,
                MEAN_DELAY.ofClass("data"),
                dataTime + residual / ((1 - voiceLoad) * (1 - voiceLoad - dataLoad)),
                0.05);
    }

    /** M/M/1: the time in the system is exponential, with the mean 1 / (μ − λ). */
    @Test
    void aLongLatencyCostsQuantilesNoResolution() {
        double latency = 0.03;
        List<Answer> answers = NetworkCase.of(
                        link(1e6, ENDLESS).withLatency(latency), poisson("data", 5e5, new Exponential(10), FIRST))
                .asking(MEAN_DELAY, quantile(0.99), JITTER)
                .solveForSeeds();
        double mean = 10 / 5e5;
        assertCover(answers, MEAN_DELAY, latency + mean, 0.2);
        assertCover(answers, quantile(0.99), latency + mean * Math.log(100), 2e-4);
        assertCover(answers, JITTER, mean * Math.log(1000), 0.1);
    }

    /** M/D/1/2: a departure leaves the queue empty with the chance exp(−ρ), and 1 / (that + ρ) of the packets get in. */
    @Test
    void aPacketHoldsItsPlaceUntilItsLastBit() {
        List<Answer> answers = NetworkCase.of(link(1000, 299), poisson("data", 800, new Deterministic(100), FIRST))
                .asking(PACKET_LOSS, MEAN_QUEUE, overflow(100))
                .precision(0.02)
                .solveForSeeds();
        double full = 1 - 1 / (Math.exp(-0.8) + 0.8);
        assertCover(answers, PACKET_LOSS, full, 0.05);
        assertCover(answers, overflow(100), full, 0.05);
        assertCover(answers, MEAN_QUEUE, 100 * (0.8 * (1 - full) + full), 0.05);
    }

    /** Pollaczek and Khinchine at the first link; the second is as fast, so no packet waits there. */
    @Test
    void equalPacketsWaitOnlyAtTheFirstOfEqualLinks() {
        NetworkLink first =
                NetworkLink.of("first", 3000, OutputQueue.of(ENDLESS)).withLatency(0.7);
        NetworkLink second = NetworkLink.of("second", 3000, OutputQueue.of(100));
        List<Answer> answers = NetworkCase.of(
                        List.of(second, first), poisson("data", 1800, new Deterministic(100), new Hop(1, 0), FIRST))
                .asking(MEAN_DELAY, JITTER, LOSS)
                .with(SimulationSolver.TIME_LIMIT, 0.5)
                .solveForSeeds();
        double sending = 100 / 3000.0;
        assertCover(answers, MEAN_DELAY, 0.7 + 2 * sending + 0.6 * sending / (2 * 0.4), 0.1);
        assertThat(value(answers.get(0), JITTER.onLink("second"))).isZero();
        assertThat(Case.bound(answers.get(0), LOSS)).isLessThan(1e-3);
    }

    /** N·D/D/1 with two sources: each finds the other's packet in service for its load's share of the phases. */
    @Test
    void constantSourcesTakeEveryPhase() {
        List<Answer> answers = NetworkCase.of(
                        link(1000, 100),
                        Flow.of(constant("calls", 2, 200), FIRST).withPacket(new Deterministic(100)))
                .asking(LOSS)
                .precision(0.1)
                .solveForSeeds();
        assertCover(answers, LOSS, 0.2, 0.25);
    }

    /** M[X]/D/1 with batches of 3: a packet waits for the batches before it, and for one of its own on average. */
    @Test
    void aBatchIsCutIntoPacketsThatLeaveTogether() {
        TrafficClass batches = TrafficClass.of("files", BatchMatrices.poisson(0.2, new Deterministic(300)), 1);
        double wait = 0.6 * 3 / (2 * 0.4);
        assertCover(
                NetworkCase.of(link(100, ENDLESS), Flow.of(batches, FIRST).withPacket(new Deterministic(100)))
                        .asking(MEAN_DELAY)
                        .solveForSeeds(),
                MEAN_DELAY,
                wait + 2,
                0.11);
        assertCover(
                NetworkCase.of(link(100, ENDLESS), Flow.of(batches, FIRST))
                        .asking(MEAN_DELAY)
                        .solveForSeeds(),
                MEAN_DELAY,
                wait + 3,
                0.11);
    }

    /** A packet that does not fit into an empty buffer is lost, so the loss shows the law of the sizes. */
    @Test
    void evenPacketsKeepTheLawOfTheirSizes() {
        Table sizes = Table.of(new double[] {10, 50, 200, 1000}, new double[] {0.1, 0.55, 0.3, 0.05});
        List<Answer> answers = NetworkCase.of(
                        link(1e9, 999), Flow.of(constant("data", 3, 10), FIRST).withPacket(sizes))
                .asking(LOSS, PACKET_LOSS)
                .precision(0.03)
                .solveForSeeds();
        assertCover(answers, PACKET_LOSS, 0.05, 0.07);
        assertCover(answers, LOSS, 50 / sizes.mean(), 0.07);
    }

    /**
     * One on-off fluid with the rates a (to on) and b and the peak r, on a capacity c: the delay of its work is exponential,
     * with the rate c·(b/(r − c) − a/c).
     */
    @Test
    void aFluidGetsWhatAConstantOneBeforeItLeaves() {
        NetworkLink wide = NetworkLink.of("wide", 10, OutputQueue.of(1)).withLatency(2);
        NetworkLink narrow = NetworkLink.of("narrow", 3, queue(1, 0), queue(2, ENDLESS));
        List<Answer> answers = NetworkCase.of(
                        List.of(wide, narrow),
                        Flow.of(constant("steady", 1, 1), new Hop(1, 0)),
                        Flow.of(onOff("bursts", 1, 4, 1, 3), FIRST, new Hop(1, 1)))
                .asking(LOSS, MEAN_DELAY, quantile(0.9))
                .solveForSeeds();
        double decay = 2 * (1 / (4.0 - 2) - 1 / (3.0 * 2));
        assertCover(answers, MEAN_DELAY.ofClass("bursts"), 2 + 1 / decay, 0.11);
        assertCover(answers, quantile(0.9).ofClass("bursts"), 2 + Math.log(10) / decay, 0.11);
        assertThat(value(answers.get(0), MEAN_DELAY.ofClass("steady"))).isZero();
        assertThat(value(answers.get(0), LOSS)).isZero();
    }

    @Test
    void overloadedFluidsShareByWeight() {
        Answer answer = NetworkCase.of(
                        NetworkLink.of(
                                "",
                                10,
                                new OutputQueue("a", 1, 3, 5),
                                new OutputQueue("b", 1, 1, 5),
                                new OutputQueue("c", 1, 1, 5)),
                        Flow.of(constant("a", 1, 9), FIRST),
                        Flow.of(constant("b", 1, 9), SECOND),
                        Flow.of(constant("c", 1, 1), new Hop(0, 2)))
                .asking(LOSS, MEAN_DELAY)
                .with(SimulationSolver.TIME_LIMIT, 0.1)
                .solve();
        assertThat(value(answer, LOSS.ofClass("a"))).isCloseTo(0.25, within(1e-9));
        assertThat(value(answer, LOSS.ofClass("b"))).isCloseTo(0.75, within(1e-9));
        assertThat(value(answer, MEAN_DELAY.ofClass("b"))).isCloseTo(5 / 2.25, within(1e-9));
        assertThat(value(answer, LOSS.ofClass("c"))).isZero();
    }

    /**
     * With a constant fluid beside Poisson packets, the work in the system is that of M/D/1 on the capacity that the
     * fluid leaves. In one queue all wait for that work; packets that go first see only each other.
     */
    @Test
    void packetsBesideAFluidWaitAsPollaczekAndKhinchineSay() {
        Flow packets = poisson("packets", 300, new Deterministic(100), FIRST);
        double work = 3 * 100 * 100 / (2 * (1000 - 400 - 300.0));
        List<Answer> together = NetworkCase.of(link(1000, ENDLESS), packets, Flow.of(constant("fluid", 1, 400), FIRST))
                .asking(MEAN_DELAY, PACKET_LOSS)
                .solveForSeeds();
        assertCover(together, MEAN_DELAY.ofClass("packets"), (work + 100) / 1000, 0.11);
        assertCover(together, MEAN_DELAY.ofClass("fluid"), work / 1000, 0.11);
        assertThat(together.get(0).find(MEAN_DELAY)).isEmpty();
        assertThat(together.get(0).find(PACKET_LOSS.ofClass("fluid"))).isEmpty();

        List<Answer> apart = NetworkCase.of(
                        NetworkLink.of("", 1000, queue(1, ENDLESS), queue(2, ENDLESS)),
                        packets,
                        Flow.of(constant("fluid", 1, 400), SECOND))
                .asking(MEAN_DELAY)
                .solveForSeeds();
        double own = 3 * 100 * 100 / (2 * (1000 - 300.0));
        assertCover(apart, MEAN_DELAY.ofClass("packets"), (own + 100) / 1000, 0.11);
        assertCover(apart, MEAN_DELAY.ofClass("fluid"), (work - own) / 400, 0.11);
    }

    /** The first queue's few packets begin and end the round robin again and again. */
    @Test
    void aQueueGainsNothingByItsPackets() {
        Answer answer = NetworkCase.of(
                        NetworkLink.of("", 1e4, queue(1, 3000), queue(1, 3000)),
                        Flow.of(onOff("mixed", 1, 2e4, 0.1, 0.1), FIRST),
                        poisson("packets", 400, new Deterministic(200), FIRST),
                        Flow.of(constant("fluid", 1, 5000), SECOND))
                .asking(LOSS)
                .with(SimulationSolver.TIME_LIMIT, 0.2)
                .solve();
        assertThat(value(answer, LOSS.ofClass("fluid"))).isLessThan(0.002);
    }

    @Test
    void aFluidAndPacketsThatBothWaitShareByWeight() {
        Answer answer = NetworkCase.of(
                        NetworkLink.of("", 1e5, new OutputQueue("a", 1, 3, 2e4), new OutputQueue("b", 1, 1, 2e4)),
                        Flow.of(constant("fluid", 1, 1e5), FIRST),
                        poisson("packets", 1e5, new Deterministic(700), SECOND))
                .asking(LOSS)
                .precision(0.01)
                .solve();
        assertThat(value(answer, LOSS.ofClass("fluid"))).isCloseTo(0.25, within(0.002));
        assertThat(value(answer, LOSS.ofClass("packets"))).isCloseTo(0.75, within(0.01));
    }
}
