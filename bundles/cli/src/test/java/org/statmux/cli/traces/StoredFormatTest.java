package org.statmux.cli.traces;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;

/** What users have stored in format 1 must keep its meaning. The expected values are worked out by hand. */
class StoredFormatTest {
    private static final Path SAMPLES = Path.of("src/test/resources/format-1");

    @Test
    void aScenarioWithEveryKeyKeepsItsLinkAndQuestion() {
        Scenario scenario = read("every-key.yaml");
        assertThat(scenario.name()).isEqualTo("Every key");
        assertThat(scenario.link()).isEqualTo(new Link(10_000, 200, new Erlang(1, 3), WorkUnit.cellOf(100)));
        assertThat(scenario.methods()).hasSize(4);
        assertThat(scenario.asked().metrics()).isEqualTo(Metric.STANDARD);
        assertThat(scenario.asked().levels())
                .extracting(level -> level.work(10_000))
                .containsExactly(0.0, 50.0, 10.24, 100.0);
        assertThat(scenario.asked().quantiles()).containsExactly(0.99);
        assertThat(scenario.asked().times()).containsExactly(1.0, 2.0, 3.0);
        assertThat(scenario.initial()).isEqualTo(new Initial(50, Map.of("voice", 30L)));
        assertThat(scenario.sources().get(0).count()).isEqualTo(40);
        assertThat(scenario.sources().get(0).emission()).contains(Emission.EVEN);
    }

    @Test
    void itsSourcesKeepTheirRates() {
        Map<String, Double> cellsPerSecond = Map.ofEntries(
                entry("voice", 20.0),
                entry("steady", 2000.0),
                entry("camera", 1000.0),
                entry("crowd", 500.0),
                entry("chain", 100.0),
                entry("bursts", 0.75 * 4 * 2 + 0.25 * 20 * 5),
                entry("messages", 80.0),
                entry("pairs", 5.0),
                entry("by-state", 2.0),
                entry("by-transition", 4.0),
                entry("tails", 3.0),
                entry("stamped", 9 / 1.5),
                entry("dated", 1 / 86_400.0),
                entry("gaps", 900 / 6.0),
                entry("frames", 3.0 * 25),
                entry("counts", 300 / 60.0));
        List<SourceEntry> sources = read("every-key.yaml").sources();
        assertThat(sources).extracting(SourceEntry::name).containsExactlyInAnyOrderElementsOf(cellsPerSecond.keySet());
        sources.forEach(source -> assertThat(source.traffic().meanRate())
                .as(source.name())
                .isCloseTo(cellsPerSecond.get(source.name()), withinPercentage(1e-10)));
    }

    @Test
    void theSampleLeavesOutNoSourceOrParameter() throws IOException {
        String text = Files.readString(SAMPLES.resolve("every-key.yaml"));
        CommandsTest.CATALOG.sources().forEach(source -> {
            assertThat(text).contains("model: " + source.name());
            source.description()
                    .parameters()
                    .forEach(parameter -> assertThat(text).contains(" " + parameter.name() + ": "));
        });
    }

    @Test
    void fittedModelsKeepTheMeanOfTheirTrace() {
        Scenario scenario = read("fitted.yaml");
        double mean = 260_500 / 8.0;
        assertThat(scenario.sources())
                .hasSize(5)
                .allSatisfy(source -> assertThat(source.traffic().meanRate()).isCloseTo(mean, withinPercentage(0.1)));
        assertThat(scenario.capacity()).isCloseTo(12 * mean, withinPercentage(0.1));
    }

    @Test
    void aLaterFormatIsRefusedWhateverElseItHolds() {
        Request request = Request.of(ScenarioText.of("s.yaml", "links: []\nformat: 2\nlink: fast"))
                .withOverrides(List.of("link.load=1"));
        assertThatThrownBy(() -> request.prepare(CommandsTest.CATALOG))
                .hasMessage("s.yaml:2: format: this statmux reads format 1; format 2 needs a newer one");
    }

    private static Scenario read(String sample) {
        return Request.of(ScenarioText.read(SAMPLES.resolve(sample)))
                .prepare(CommandsTest.CATALOG)
                .heading()
                .scenario();
    }
}
