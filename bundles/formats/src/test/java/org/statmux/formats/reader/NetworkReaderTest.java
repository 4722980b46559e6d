package org.statmux.formats.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.Network;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;
import org.statmux.formats.ToyNetworks;
import org.statmux.formats.Toys;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.scenario.Scenario;

class NetworkReaderTest {
    @Test
    void queuesTakeTheirSourcesAndTheLinksBuffer() {
        Network network = ToyNetworks.read(
                        ToyNetworks.QUEUES,
                        "link.queues.video.weight=3",
                        "link.queues.First.buffer=2 kB",
                        "link.queues.rest.buffer=infinite")
                .network();
        assertThat(network.links().get(0).queues())
                .containsExactly(
                        new OutputQueue("first", 1, 1, 2000),
                        new OutputQueue("video", 2, 3, 10_000),
                        new OutputQueue("rest", 2, 1, Double.POSITIVE_INFINITY));
        assertThat(network.flows())
                .extracting(flow -> flow.route().get(0).queue())
                .containsExactly(0, 1, 2);
        assertThat(network.flows().get(2).packet().orElseThrow().mean())
                .isCloseTo((7 * 40 + 4 * 576 + 1500) / 12.0, within(1e-9));
    }

    @Test
    void aLoadCountsTheOverheadOfWhatIsRoutedOverItsLink() {
        Scenario scenario = ToyNetworks.read(ToyNetworks.PATH, "links.core.load=0.6", "links.core.overhead=100 B");
        assertThat(scenario.links().get(1).capacity()).isCloseTo(12e6 / 8 * 1.1 / 0.6, withinPercentage(1e-9));
        assertThat(scenario.loads()).containsExactly(new double[] {0.5, 0.6}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            QUEUES | {name: rest, priority: 2} | {name: rest, sources: [voice]}  | s.yaml:7: link.queues.rest.sources: the source 'voice' is already in the queue 'first'
            QUEUES | - {name: rest, priority: 2} | # none | s.yaml:5: link.queues: the source 'data' is in no queue
            QUEUES | sources: [meetings], | `` | s.yaml:7: link.queues.rest: needs 'sources': only one queue can take all the others
            QUEUES | [voice] | [vioce] | s.yaml:5: link.queues.first.sources: unknown source 'vioce'; did you mean 'voice'?
            QUEUES | name: rest | name: Video | s.yaml:7: link.queues.3.name: another queue is called 'Video'
            QUEUES | rest, priority: 2 | rest, weight: 0 | s.yaml:7: link.queues.rest.weight: must be above 0
            QUEUES | rest, priority: 2 | rest, priority: 1.5 | needs a whole number
            QUEUES | buffer: 10 ms | buffer: 1 ms | s.yaml:3: link.buffer: a packet of 'data' has 1.5 kB, but the buffer of the queue 'rest' holds only 1 kB
            QUEUES | rate: 0.8 Mb/s | rate: 8 Mb/s | s.yaml:6: link.queues.video: the queue 'video' is starved
            QUEUES | buffer: 10 ms | cell: 48 B | s.yaml:9: sources.voice.packet: does not go with link.cell
            QUEUES | buffer: 10 ms | service: exponential | s.yaml:3: link.service: does not go with packets
            QUEUES | packet: imix | packet: imux | s.yaml:11: sources.data.packet: needs a size such as 1500 B, a distribution of sizes, or imix
            QUEUES | packet: imix | packet: 0 B | sources.data.packet: must be above 0
            QUEUES | packet: imix | packet: imix, emit: fluid | sources.data.emit: a fluid has no packets
            QUEUES | packet: imix | emit: poisson | sources.data.emit: spaces packets, so the source needs their size
            QUEUES | packet: imix | route: [core] | sources.data.route: names links, so the scenario needs 'links'
            PATH | route: core | route: cor | s.yaml:6: sources.transit.route: unknown link 'cor'; did you mean 'core'?
            PATH | , route: core | `` | s.yaml:6: sources.transit: needs 'route'
            PATH | route: core | route: [core, access, core] | passes the link 'core' twice
            PATH | name: core | name: access | s.yaml:3: links.2.name: another link is called 'access'
            PATH | capacity: 16 Mb/s, | `` | s.yaml:3: links.core: needs 'capacity' or 'load'
            PATH | latency: 4 ms | cell: 48 B | s.yaml:3: links.core.cell: is for a single link
            PATH | latency: 4 ms | latency: -4 ms | links.core.latency: must be 0 or more
            """)
    void errorsGiveThePlaceAndTheCause(String base, String good, String bad, String message) {
        String yaml = (base.equals("PATH") ? ToyNetworks.PATH : ToyNetworks.QUEUES).replace(good, bad);
        assertThatThrownBy(() -> ToyNetworks.read(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void linkAndLinksDoNotGoTogether() {
        assertThatThrownBy(() -> ToyNetworks.read(ToyNetworks.PATH + "link: {capacity: 1 Mb/s}"))
                .hasMessageContaining("s.yaml:7: link: does not go with 'links'");
    }

    @Test
    void aSlowLinkBeforeItKeepsAPriorityFromStarvingAQueue() {
        String queues = "links.core.queues=[{name: a, sources: office}, {name: b, priority: 2}]";
        assertThat(ToyNetworks.read(ToyNetworks.PATH, queues, "sources.office.rate=20 Mb/s")
                        .isUnworkable())
                .isFalse();
        assertThatThrownBy(() -> ToyNetworks.read(
                        ToyNetworks.PATH, queues, "sources.office.rate=20 Mb/s", "links.access.capacity=17 Mb/s"))
                .hasMessageContaining("the queue 'b' of the link 'core' is starved");
    }

    @Test
    void limitsAreEnforced() {
        assertThatThrownBy(() ->
                        ToyNetworks.read(ToyNetworks.QUEUES, "link.queues=" + Collections.nCopies(65, "{name: q}")))
                .hasMessageContaining("limit of 64");
        assertThatThrownBy(() ->
                        ToyNetworks.read(ToyNetworks.PATH, "sources.office.route=" + Collections.nCopies(33, "core")))
                .hasMessageContaining("limit of 32");
        assertThatThrownBy(() -> ToyNetworks.read(ToyNetworks.PATH, "links=" + Collections.nCopies(1001, "{name: l}")))
                .hasMessageContaining("limit of 1000");
    }

    /** Sends its own {@code packet} once a second. */
    record Courier() implements Source {
        private static final Parameter<Double> PACKET = Parameter.work("packet", "its own");

        @Override
        public Description description() {
            return Description.of("courier", "has both names")
                    .withParameters(PACKET, Parameter.choice("route", "its own", "air", "sea"));
        }

        @Override
        public Traffic create(Parameters parameters) {
            return Traffic.of(BatchMatrices.poisson(1, new Deterministic(parameters.get(PACKET))));
        }
    }

    @Test
    void aModelsOwnPacketAndRouteKeepTheirMeaning() {
        Catalog catalog = ToyNetworks.catalog(new Courier());
        String sources = "sources=[{model: courier, packet: 3 kB, route: sea}]";
        Scenario plain = Toys.request("link: {capacity: 1 Mb/s, cell: 100 B}", sources)
                .prepare(catalog)
                .heading()
                .scenario();
        assertThat(plain.isNetwork()).isFalse();
        assertThat(plain.mix().meanRate()).isEqualTo(30);
        assertThatThrownBy(() -> Toys.request(ToyNetworks.PATH, sources).prepare(catalog))
                .hasMessageContaining("'courier' has a parameter 'route' of its own");
    }

    /** The moments are those of the textbook formulas; the chain is two stages of rates 8 and 2, the second taken 3 times in 4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gamma, mean: 500 B, shape: 2.5 | 500 | 0.4 | false
            gamma, mean: 500 B, scv: 0.25 | 500 | 0.25 | true
            uniform, min: 100 B, max: 700 B | 400 | 0.1875 | false
            exponential, mean: 500 B | 500 | 1 | true
            phase-type, mean: 500 B, initial: [1, 0], generator: [[-8, 6], [0, -2]] | 500 | 1 | true
            """)
    void packetsTakeAnyDistribution(String law, double mean, double scv, boolean hasPhases) {
        Distribution size = ToyNetworks.read(ToyNetworks.QUEUES, "sources.data.packet={distribution: " + law + "}")
                .sources()
                .get(2)
                .packet()
                .orElseThrow();
        assertThat(size.mean()).isCloseTo(mean, withinPercentage(1e-9));
        assertThat(size.scv()).isCloseTo(scv, withinPercentage(1e-9));
        assertThat(size.phaseType().isPresent()).isEqualTo(hasPhases);
    }

    @Test
    void periodsAndServiceTimesTakeThemToo() {
        Scenario scenario = Toys.read(
                Toys.SCENARIO,
                "sources.talk.on-period={distribution: phase-type, initial: [0.5, 0.5], generator: [[-1, 0], [0, -0.2]]}",
                "link.service={distribution: uniform, min: 1, max: 3}");
        assertThat(scenario.mix().meanRate()).isCloseTo(10 * 2 * 3 / 6.0, within(1e-12));
        assertThat(scenario.sources().get(0).traffic().faithfulView(MarkovRate.class))
                .isPresent();
        assertThat(scenario.service().maximum()).isEqualTo(1.5);
    }
}
