package org.statmux.api.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.TrafficClass;

class NetworkTest {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private static TrafficClass constant(double rate) {
        return TrafficClass.of("steady", MarkovRate.constant(rate), 1);
    }

    /** A link of capacity 100, with a flow of each rate in a queue of its own. */
    private static Network offering(List<OutputQueue> queues, double... rates) {
        return new Network(
                List.of(new NetworkLink("wan", 100, 0, 0, queues)),
                IntStream.range(0, rates.length)
                        .mapToObj(queue -> Flow.of(constant(rates[queue]), new Hop(0, queue)))
                        .toList(),
                WorkUnit.BYTE);
    }

    @Test
    void overheadGoesWithPacketsAndBatchesButNotWithFluids() {
        NetworkLink link = NetworkLink.of("", 1000, OutputQueue.of(INFINITE)).withOverhead(20);
        Flow fluid = Flow.of(constant(300), new Hop(0, 0));
        Flow batches =
                Flow.of(TrafficClass.of("rpc", BatchMatrices.poisson(2, new Deterministic(50)), 3), new Hop(0, 0));

        assertThat(fluid.load(link)).isCloseTo(0.3, within(1e-15));
        assertThat(fluid.withPacket(new Deterministic(100)).load(link)).isCloseTo(0.36, within(1e-15));
        assertThat(batches.load(link)).isCloseTo(0.42, within(1e-15));
    }

    @Test
    void aQueueIsStableWithinItsShareOfWhatHigherPrioritiesLeave() {
        List<OutputQueue> queues = List.of(
                new OutputQueue("voice", 1, 1, INFINITE),
                new OutputQueue("video", 2, 3, INFINITE),
                new OutputQueue("bulk", 2, 1, 10));

        assertThat(offering(queues, 20, 59, 500).instability()).isEmpty();
        assertThat(offering(queues, 20, 70, 5).instability()).isEmpty();
        assertThat(offering(queues, 20, 61, 500).instability().orElseThrow())
                .startsWith("the queue 'video' is offered 0.61 of the link 'wan' and gets 0.6,");
    }

    @Test
    void aRoutePassesNoLinkTwice() {
        assertThatThrownBy(() -> Flow.of(constant(1), new Hop(0, 0), new Hop(0, 1)))
                .hasMessageContaining("none of them twice");
    }
}
