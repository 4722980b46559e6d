package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.MEAN_QUEUE;
import static org.statmux.simulation.Case.overflow;
import static org.statmux.simulation.Case.quantile;
import static org.statmux.simulation.NetworkCase.ENDLESS;
import static org.statmux.simulation.NetworkCase.FIRST;
import static org.statmux.simulation.NetworkCase.IMIX;
import static org.statmux.simulation.NetworkCase.MEAN_DELAY;
import static org.statmux.simulation.NetworkCase.SECOND;
import static org.statmux.simulation.NetworkCase.link;
import static org.statmux.simulation.NetworkCase.onOff;
import static org.statmux.simulation.NetworkCase.poisson;
import static org.statmux.simulation.NetworkCase.queue;
import static org.statmux.simulation.NetworkCase.value;
import static org.statmux.simulation.PlainFluidSimulator.STEPS_PER_SECOND;
import static org.statmux.simulation.Scripts.CAPACITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.network.Scopes;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.WorstCase;
import org.statmux.simulation.observer.DelayHistogram;
import org.statmux.simulation.observer.Tally;

/** What must hold in any network, tried on random ones. */
class NetworkPropertiesTest {
    private static final int SEEDS = 10;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void packetsFareAsInAPlainSimulator(boolean withFluids) {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Random random = random(seed);
            Network network = Scripts.network(random, Scripts.sources(random, false), 38);
            PlainPacketSimulator plain = new PlainPacketSimulator(network);
            Tally tally = Scripts.run(network, withFluids, 1000);
            for (int flow = 0; flow < network.flows().size(); flow++) {
                Tally own = tally.part(flow);
                assertThat(own.get(Tally.DELAYED)).as("seed %d", seed).isEqualTo(plain.delivered[flow]);
                assertThat(own.get(Tally.LOST)).as("seed %d", seed).isCloseTo(plain.lost[flow], within(1e-6));
                assertThat(own.get(Tally.DELAYS) / CAPACITY)
                        .as("seed %d", seed)
                        .isCloseTo(plain.delays[flow], within(1e-6));
            }
        }
    }

    @Test
    void fluidsFareAsInSmallSteps() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = random(seed);
            Network network = Scripts.network(random, Scripts.sources(random, true), 38);
            PlainFluidSimulator plain = new PlainFluidSimulator(network, 100);
            Tally tally = Scripts.run(network, true, 100);
            for (int flow = 0; flow < network.flows().size(); flow++) {
                Tally own = tally.part(flow);
                double[] byDelay = plain.delivered[flow];
                double work = Arrays.stream(byDelay).sum();
                double mean = IntStream.range(0, byDelay.length)
                                .mapToDouble(steps -> steps * byDelay[steps])
                                .sum()
                        / work
                        / STEPS_PER_SECOND;
                assertThat(own.get(Tally.LOST))
                        .as("seed %d", seed)
                        .isCloseTo(plain.lost[flow], within(0.005 * own.get(Tally.OFFERED)));
                assertThat(own.get(Tally.DELAYS) / own.get(Tally.DELAYED) / CAPACITY)
                        .as("seed %d", seed)
                        .isCloseTo(mean, within(0.01 * mean + 0.02));
            }
        }
    }

    @Test
    void workIsCarriedOrLostAndTheLossesAddUp() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = random(seed);
            List<TrafficClass> sources =
                    new ArrayList<>(Scripts.sources(random, true).subList(0, 3));
            sources.addAll(Scripts.sources(random, false).subList(3, 5));
            Network network = Scripts.network(random, sources, 38);
            Scopes scopes = new Scopes(Scripts.topology(network));
            Tally tally = Scripts.run(network, true, 1000);
            double byFlow = 0;
            for (int flow = 0; flow < sources.size(); flow++) {
                Tally own = tally.part(flow);
                boolean isFluid = flow < 3;
                double offered = own.get(isFluid ? Tally.OFFERED : Tally.OFFERED_PACKETS);
                assertThat(own.get(Tally.DELAYED) + own.get(isFluid ? Tally.LOST : Tally.LOST_PACKETS))
                        .as("seed %d", seed)
                        .isCloseTo(offered, within(1e-5 * offered));
                byFlow += own.get(Tally.LOST);
            }
            double byLink = IntStream.range(0, network.links().size())
                    .map(scopes::ofLink)
                    .mapToDouble(scope -> (scope == Scopes.TOTAL ? tally : tally.part(scope)).get(Tally.LOST))
                    .sum();
            assertThat(new double[] {byFlow, byLink})
                    .containsExactly(new double[] {tally.get(Tally.LOST), tally.get(Tally.LOST)}, within(1e-6));
        }
    }

    /** A link that never idles while it has work holds the same work, whatever the order of service. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2, 5})
    void everySchedulerConservesWork(int fluids) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = random(seed);
            List<TrafficClass> sources =
                    new ArrayList<>(Scripts.sources(random, true).subList(0, fluids));
            sources.addAll(Scripts.sources(random, false).subList(fluids, 5));
            OutputQueue[] queues = IntStream.range(0, 4)
                    .mapToObj(queue ->
                            new OutputQueue("q" + queue, random.nextInt(1, 4), random.nextDouble(1, 5), ENDLESS))
                    .toArray(OutputQueue[]::new);
            Network scheduled = NetworkCase.of(
                            NetworkLink.of("", CAPACITY, queues),
                            sources.stream()
                                    .map(source -> Flow.of(source, new Hop(0, random.nextInt(4))))
                                    .toArray(Flow[]::new))
                    .network();
            Network inOrder = NetworkCase.of(
                            link(CAPACITY, ENDLESS),
                            sources.stream()
                                    .map(source -> Flow.of(source, FIRST))
                                    .toArray(Flow[]::new))
                    .network();
            assertThat(Scripts.run(scheduled, fluids > 0, 1000).get(Tally.QUEUE))
                    .as("seed %d", seed)
                    .isCloseTo(Scripts.run(inOrder, fluids > 0, 1000).get(Tally.QUEUE), withinPercentage(1e-6));
        }
    }

    @Test
    void nothingExceedsTheWorstCase() {
        int proofs = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Random random = random(seed);
            List<TrafficClass> sources = IntStream.range(0, 5)
                    .mapToObj(flow -> onOff("f" + flow, random.nextInt(1, 3), random.nextDouble(500, 3000), 3, 1))
                    .toList();
            Network fluid = Scripts.network(random, sources, 4);
            int packets = random.nextInt(8);
            List<Flow> flows = IntStream.range(0, 5)
                    .mapToObj(flow -> flow >= packets
                            ? fluid.flows().get(flow)
                            : fluid.flows().get(flow).withPacket(flow % 2 == 0 ? IMIX : new Deterministic(500)))
                    .toList();
            Network network = new Network(fluid.links(), flows, fluid.unit());
            Topology topology = Scripts.topology(network);
            WorstCase worst = new WorstCase(topology);
            Tally tally = Scripts.run(network, packets < 5, 300);
            for (int flow = 0; flow < 5; flow++) {
                if (topology.route(flow).stream().noneMatch(worst::mayLose)) {
                    assertThat(tally.part(flow).get(Tally.LOST))
                            .as("seed %d", seed)
                            .isZero();
                    proofs++;
                }
                double most = worst.delay(topology.route(flow));
                DelayHistogram.merge(List.of(tally.part(flow).delays())).stream()
                        .findFirst()
                        .ifPresent(longest ->
                                assertThat(longest.greatest()).isLessThanOrEqualTo(most * (1 + 1e-6) + 1e-6));
            }
        }
        assertThat(proofs).isGreaterThan(SEEDS);
    }

    @ParameterizedTest
    @EnumSource(names = {"FLUID", "EVEN", "POISSON"})
    void oneQueueIsThePlainLink(Emission emission) {
        TrafficClass[] sources = IntStream.of(1, 3)
                .mapToObj(peak -> new TrafficClass(
                        "peak " + peak, onOff("", 1, peak, 2, 3).traffic(), 6, Optional.of(emission)))
                .toArray(TrafficClass[]::new);
        Network network = new Network(
                List.of(link(11, 8)),
                Arrays.stream(sources).map(source -> Flow.of(source, FIRST)).toList(),
                WorkUnit.CELL);
        NetworkCase asked = NetworkCase.of(network.links())
                .asking(LOSS, MEAN_DELAY, MEAN_QUEUE, overflow(3), quantile(0.7))
                .precision(0.04);
        Answer plain = Case.of(Link.of(11).withBuffer(8), sources)
                .asking(asked.question().byClass("peak 1", "peak 3"))
                .precision(0.04)
                .solve();
        Answer answer = new NetworkCase(network, asked.question().byClass("peak 1", "peak 3"), asked.options()).solve();
        assertThat(plain.values())
                .hasSize(11)
                .allSatisfy(
                        value -> assertAgree(value, answer.find(value.point()).orElseThrow()));
    }

    @Test
    void aRouteOfOneLinkIsThatLink() {
        NetworkLink link =
                NetworkLink.of("only", 1e4, queue(1, 3000), queue(2, 4000)).withLatency(0.1);
        Flow[] flows = {poisson("first", 4000, IMIX, FIRST), poisson("second", 4000, IMIX, SECOND)};
        Point[] points = {LOSS, MEAN_DELAY, quantile(0.9)};
        Answer alone = NetworkCase.of(link, flows).asking(points).solve();
        Answer among = NetworkCase.of(List.of(link, NetworkLink.of("idle", 3e4, queue(1, 10))), flows)
                .asking(points)
                .solve();
        assertThat(alone.values())
                .hasSize(12)
                .allSatisfy(
                        value -> assertAgree(value, among.find(value.point()).orElseThrow()));
        for (Point point : points) {
            assertThat(value(among, point.onLink("only"))).isCloseTo(value(among, point), withinPercentage(1e-9));
        }
        assertThat(value(among, LOSS.ofClass("second").onLink("only"))).isEqualTo(value(among, LOSS.ofClass("second")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void equalWeightsTreatEqualClassesAlike(boolean areFluid) {
        Flow[] flows = IntStream.range(0, 3)
                .mapToObj(queue -> Flow.of(onOff("f" + queue, 2, 4000, 1, 1.5), new Hop(0, queue)))
                .map(flow -> areFluid ? flow : flow.withPacket(IMIX))
                .toArray(Flow[]::new);
        Answer answer = NetworkCase.of(NetworkLink.of("", 1e4, queue(1, 4000), queue(1, 4000), queue(1, 4000)), flows)
                .asking(LOSS, MEAN_DELAY)
                .precision(0.04)
                .solve();
        for (Point point : List.of(LOSS, MEAN_DELAY)) {
            assertAgree(
                    answer.find(point.ofClass("f0")).orElseThrow(),
                    answer.find(point.ofClass("f2")).orElseThrow());
        }
    }

    /** The first numbers from neighbouring seeds are much alike. */
    private static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    /** Two 95% intervals of one value fail to overlap about once in 200 times, and by half their widths hardly ever. */
    private static void assertAgree(Value one, Value other) {
        Value.Interval first = one.interval().orElseThrow();
        Value.Interval second = other.interval().orElseThrow();
        assertThat(one.value())
                .as("%s", one.point())
                .isCloseTo(other.value(), within(0.75 * (first.high() - first.low() + second.high() - second.low())));
    }
}
