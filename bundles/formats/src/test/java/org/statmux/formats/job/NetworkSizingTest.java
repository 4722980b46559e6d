package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.formats.ToyNetworks;
import org.statmux.formats.Toys;
import org.statmux.formats.output.Format;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Verdict;

/** The expected values solve the toy's formulas by hand. */
class NetworkSizingTest {
    private static Outcome size(Catalog catalog, String yaml, String find, String... targets) {
        return Toys.run(catalog, Toys.request(yaml).seeking(find, List.of(targets)));
    }

    private static Outcome size(String yaml, String find, String... targets) {
        return size(ToyNetworks.exact(), yaml, find, targets);
    }

    private static double found(Outcome outcome) {
        assertThat(outcome.verdict()).isEqualTo(Verdict.ANSWERED);
        return outcome.results().get(0).values().get(0).value();
    }

    @Test
    void oneLinkOfAPathIsSizedForALinkOrAClass() {
        String open = ToyNetworks.PATH.replace("capacity: 16 Mb/s,", "");
        assertThat(found(size(open, "capacity:core", "core.loss<=1e-4")))
                .isCloseTo(1.5e6 / Math.pow(1e-4, 1 / 20.0), withinPercentage(1e-3));
        assertThat(found(size(ToyNetworks.PATH, "buffer:access", "office.loss<=0.01")))
                .isCloseTo(1000 * Math.log(0.01 - Math.pow(0.75, 20)) / Math.log(0.5), withinPercentage(1e-3));
        assertThatThrownBy(() -> size(open, "capacity:access", "loss<=0.1"))
                .hasMessageContaining("links.core: needs 'capacity'");
    }

    @Test
    void aQueueIsSizedByItsNameAndComesBackAsATime() {
        Outcome outcome = size(ToyNetworks.QUEUES, "buffer:rest", "data.loss<=1e-3");
        assertThat(found(outcome)).isCloseTo(1000 * Math.log(1e-3) / Math.log(0.3 / 0.45), withinPercentage(1e-3));
        assertThat(ToyNetworks.text(outcome))
                .startsWith("The least buffer of the queue 'rest' that meets data.loss<=1e-3 is 17.0367 ms.");
    }

    @Test
    void aWeightAndACountAreSized() {
        double share = 0.3 / 0.9 / Math.pow(1e-3, 0.1);
        assertThat(found(size(ToyNetworks.QUEUES, "weight:rest", "data.loss<=1e-3")))
                .isCloseTo(share / (1 - share), withinPercentage(1e-3));
        assertThat(found(size(ToyNetworks.QUEUES, "count:voice", "meetings.loss<=0.02")))
                .isEqualTo(4);
    }

    @Test
    void theTargetThatBindsIsNamedWithAndWithoutSampling() {
        for (Catalog catalog : List.of(ToyNetworks.exact(), ToyNetworks.sampling())) {
            Outcome outcome =
                    size(catalog, ToyNetworks.PATH, "capacity:core", "transit.mean-delay<=10 ms", "transit.loss<=1e-4");
            assertThat(found(outcome) * Math.pow(1e-4, 1 / 20.0) / 1.5e6).isBetween(1.0, 1.02);
            assertThat(ToyNetworks.text(outcome)).contains("The target that binds is transit.loss<=1e-4.");
            assertThat(Toys.print(Format.JSON, outcome)).containsOnlyOnce("\"binds\": true");
        }
    }

    @Test
    void aConflictGivesTheValueThatEachSideNeeds() {
        Outcome ofBuffer = size(ToyNetworks.QUEUES, "buffer:rest", "data.loss<=1e-3", "data.mean-delay<=7 ms");
        assertThat(ofBuffer.verdict()).isEqualTo(Verdict.UNMET);
        assertThat(ToyNetworks.text(ofBuffer))
                .contains("data.loss<=1e-3 needs at least 17.0367 ms")
                .containsPattern("at most about 10.[45] ms");
        assertThat(ToyNetworks.text(size(ToyNetworks.QUEUES, "weight:rest", "data.loss<=1e-3", "meetings.loss<=1e-3")))
                .contains("needs at least 1.98", "at most about 1.25");
    }

    @Test
    void aTargetThatNoValueCanMeetHasItsCause() {
        assertThat(ToyNetworks.text(size(ToyNetworks.PATH, "capacity:core", "office.mean-delay<=4.5 ms")))
                .contains("the latency on the way, which alone is 5 ms");
        assertThat(ToyNetworks.text(size(ToyNetworks.PATH, "capacity:access", "transit.loss<=1e-6")))
                .contains("transit does not pass the link 'access'");
        for (Catalog catalog : List.of(ToyNetworks.exact(), ToyNetworks.sampling())) {
            Outcome outcome = size(catalog, ToyNetworks.PATH, "capacity:core", "office.loss<=1e-4");
            assertThat(outcome.verdict()).isEqualTo(Verdict.UNMET);
            assertThat(ToyNetworks.text(outcome)).contains("that arises at the link 'access'");
        }
    }

    @Test
    void aValueWithAFaultMerelyMisses() {
        for (Catalog catalog : List.of(ToyNetworks.exact(), ToyNetworks.sampling())) {
            Outcome outcome = size(
                    catalog,
                    ToyNetworks.QUEUES.replace("rest, priority: 2", "rest, priority: 2, buffer: 1 kB"),
                    "buffer:rest",
                    "data.loss<=0.9");
            assertThat(found(outcome)).isBetween(1499.99, 1530.0);
            assertThat(ToyNetworks.text(outcome)).contains("No target sets this value", "would always be dropped");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PATH | capacity | loss<=0.1 | needs the name of a link, as in capacity:access
            PATH | buffer:cor | loss<=0.1 | unknown link or queue 'cor'; did you mean 'core'?
            PATH | weight:core | loss<=0.1 | the scenario has no 'queues'
            PATH | capacity:core | overflow(1 ms)<=0.1 | overflow is of a single link
            PATH | capacity:core | cor.loss<=0.1 | unknown source or link 'cor'
            QUEUES | weight:first | voice.loss<=0.1 | has no effect, as no other queue has its priority
            """)
    void whatIsSoughtMustBeClear(String base, String find, String target, String message) {
        assertThatThrownBy(() -> size(base.equals("PATH") ? ToyNetworks.PATH : ToyNetworks.QUEUES, find, target))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void namesThatClashCanBeToldApart() {
        String twins = ToyNetworks.PATH
                .replace("latency:", "queues: [{name: all}], latency:")
                .replace("name: transit", "name: core");
        assertThatThrownBy(() -> size(twins, "buffer:all", "loss<=0.1"))
                .hasMessageContaining("as in buffer:access.all");
        assertThatThrownBy(() -> size(twins, "buffer:core.all", "core.loss<=0.1"))
                .hasMessageContaining("write sources.core or links.core");
        assertThat(found(size(twins, "buffer:core.all", "links.core.loss<=0.1")))
                .isCloseTo(1000 * Math.log(0.1) / Math.log(0.75), withinPercentage(1e-3));
    }
}
