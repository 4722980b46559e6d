package org.statmux.formats.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Link;
import org.statmux.formats.Toys;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Scenario;

class ScenarioReaderTest {
    private static final String T1 = """
            name: Caf\u00E9
            link:
              capacity: 1.536 Mb/s
              buffer: 100 ms
            sources:
              - {name: voice, model: on-off, count: 60, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
            levels: {from: 0, to: 1 kB, step: 250 B}
            """;

    @Test
    void dataUnitsWithoutACellCountBytes() {
        Scenario scenario = Toys.read(T1);
        assertThat(scenario.link()).isEqualTo(new Link(192_000, 19_200, new Deterministic(1), WorkUnit.BYTE));
        assertThat(scenario.mix().meanRate()).isCloseTo(60 * 8000 * 352 / 1002.0, within(1e-9));
        assertThat(scenario.asked().levels())
                .extracting(Amount::value)
                .containsExactly(0.0, 250.0, 500.0, 750.0, 1000.0);
    }

    @Test
    void overridesReplaceValuesAndALoadReplacesTheCapacity() {
        Scenario scenario = Toys.read(Toys.SCENARIO, "sources.Talk.count=4", "link.load=0.5", "levels=[1, 2 s]");
        assertThat(scenario.capacity()).isEqualTo(4);
        assertThat(scenario.asked().levels()).containsExactly(Amount.ofWork(1), new Amount(2, true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void anyUsualEncodingAndUntidyKeysReadTheSame(String encoding) {
        String untidy = T1.replace("\n", " \r\n")
                .replace("capacity:", "Capacity :")
                .replace("on-off", "' ON-OFF '")
                .replace("4 kb", "4\u00A0kb");
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            byte[] bytes = (mark + untidy).getBytes(Charset.forName(encoding));
            Scenario scenario = Toys.read(ScenarioText.read("s", new ByteArrayInputStream(bytes), Path.of(""))
                    .text());
            assertThat(scenario.name()).isEqualTo("Caf\u00E9");
            assertThat(scenario.load()).isCloseTo(2.5 * 352 / 1002, within(1e-15));
        }
    }

    @Test
    void nullRemovesAKeyOrASourceButAnEmptyValueDoesNot() {
        String two = Toys.SCENARIO + "  - {name: data, model: poisson, rate: 1}\n";
        Scenario scenario = Toys.read(two, "link.buffer=null", "sources.talk=null");
        assertThat(scenario.link().hasFiniteBuffer()).isFalse();
        assertThat(scenario.load()).isEqualTo(0.1);
        assertThatThrownBy(() -> Toys.read(two, "link.buffer=")).hasMessageContaining("has no value");
        assertThatThrownBy(() -> Toys.read(two, "link.bufer=null")).hasMessageContaining("link.bufer: is not in");
    }

    @Test
    void jsonWithTabsOrWithoutSpacesIsAScenario() {
        Scenario scenario = Toys.read(
                "{\n\t\"link\":{\"capacity\":2},\n\t\"sources\":[{\"model\":\"poisson\",\"rate\":1}],\"levels\":[1,5]}");
        assertThat(scenario.load()).isEqualTo(0.5);
        assertThat(scenario.asked().levels()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "peak: 2|peek: 2|s.yaml:3: sources.talk: unknown key 'peek'; did you mean 'peak'?",
                "on-off|on-of|s.yaml:3: sources.1.model: unknown model 'on-of'; did you mean 'on-off'?",
                "model: on-off|modle: on-off|did you mean 'model'?",
                "on-period: 1|on-period: -1|s.yaml:3: sources.talk.on-period: must be above 0, not -1",
                "on-period: 1|on-period: 1,5|s.yaml:3: on-period: '1,5' is ambiguous",
                "on-period: 1|on-period: {distribution: pareto, mean: 1, shape: 1}|on-period.shape: must be above 1",
                "on-period: 1|on-period: {distribution: table, values: [1, 2], probabilities: [0.5, 0.6]}|probabilities: they add up to 1.1",
                "on-period: 1, |\"\"|sources.talk: needs 'on-period'",
                "count: 10|count: 2.5|needs a whole number",
                "count: 10|count: 1e12|more than the limit",
                "capacity: 10|capacity: 4 ms|s.yaml:1: link.capacity: needs a rate",
                "capacity: 10|capacity: 4 Mb/s|link.buffer: '20' counts cells",
                "capacity: 10|capacity: 10, load: 0.5|both 'capacity' and 'load'",
                "capacity: 10|capacity: 10, CAPACITY: 3|CAPACITY: is given twice",
                "capacity: 10|capacity:10|needs a space after its colon",
                "capacity: 10|capacity: !!binary 10|has no meaning",
                "name: talk|<<: {count: 1}|no merge key",
                "- {name: talk,|talk: {|an entry of a list",
                "20}|20|not valid YAML"
            })
    void errorsGiveThePlaceAndTheCause(String from, String to, String message) {
        assertThatThrownBy(() -> Toys.read(Toys.SCENARIO.replace(from, to)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "levels: [0, 1,5]|'1,5' is ambiguous",
                "levels: {to: 1e9, step: 1}|more than the limit of 10000",
                "quantiles: [99]|between 0 and 1",
                "metrics: [los]|did you mean 'loss'?",
                "methods: [mean/powr]|did you mean 'mean/power'?",
                "methods: ['power:mode=fency']|did you mean 'fancy'?",
                "initial: {queue: 1}|add 'times'",
                "format: 2|needs a newer one",
                "name: &a [*a]|no finished anchor",
                "---|second document"
            })
    void errorsInTheQuestionGiveTheirLine(String line, String message) {
        assertThatThrownBy(() -> Toys.read(Toys.SCENARIO + line))
                .hasMessageStartingWith("s.yaml:4: ")
                .hasMessageContaining(message);
    }

    @Test
    void aRateInCellsIsNotTakenForARateOfBatches() {
        String poisson = "{link: {capacity: 1000}, sources: [{model: poisson, rate: 100 cells/s}]}";
        assertThat(Toys.read(poisson).load()).isEqualTo(0.1);
        assertThat(Toys.read(poisson, "sources.poisson.batch=5", "sources.poisson.rate=100 packets/s")
                        .load())
                .isEqualTo(0.5);
        assertThatThrownBy(() -> Toys.read(poisson, "sources.poisson.batch=5"))
                .hasMessageContaining("sources.poisson.rate: counts batches per second");
    }

    @Test
    void limitsStopAnAliasBombAndDeepNesting() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [1, 1]\n");
        IntStream.range(1, 40).forEach(i -> bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1)));
        assertThatThrownBy(() -> Toys.read(bomb.toString())).hasMessageContaining("more values than the limit");
        assertThatThrownBy(() -> Toys.read("a: " + "[".repeat(5000))).hasMessageContaining("nesting is deeper");
    }

    @Test
    void aConfinedScenarioReadsNothingOutsideItsFolder(@TempDir Path folder) throws IOException {
        Path served = Files.createDirectory(folder.resolve("served"));
        Path secret = Files.writeString(folder.resolve("secret"), "");
        Files.createSymbolicLink(served.resolve("link"), secret);
        Path inside = Files.writeString(served.resolve("inside"), "");
        ScenarioText text = new ScenarioText("s", "", served, Optional.of(served));
        assertThat(text.resolve("inside")).isEqualTo(inside);
        for (String file : List.of("../secret", "../absent", "link", secret.toString())) {
            assertThatThrownBy(() -> text.resolve(file)).hasMessageContaining("outside the folder");
        }
    }

    @Property(tries = 300, seed = "1")
    void aDamagedScenarioIsReadOrRefusedAsBadInput(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder(T1);
        String alphabet = "{}[],:-&*!#'\" \n\t019.e%?|>\0";
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at, at + random.nextInt(3), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
        }
        try {
            assertThat(Toys.read(text.toString()).capacity()).isPositive();
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageStartingWith("s.yaml");
        }
    }
}
