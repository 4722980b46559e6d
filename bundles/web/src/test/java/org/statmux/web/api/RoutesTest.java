package org.statmux.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.Traffic;
import org.statmux.runner.catalog.Catalog;
import org.statmux.sources.OnOffSource;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;
import org.statmux.web.http.Call;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Reply;

class RoutesTest {
    /** P(Q > x) = 2/3 exp(-x/2). */
    private static final String SCENARIO = """
            link: {capacity: 1}
            sources:
              - {name: talk, model: on-off, peak: 2, on-period: 1, off-period: 2}
            metrics: [overflow]
            levels: [4]
            """;

    private static final Limits LIMITS = new Limits(1000, Duration.ofMinutes(1), 2, Duration.ZERO);

    private final FakePlugins plugins = new FakePlugins();
    private final Runs runs = new Runs(LIMITS);

    @TempDir
    private Path root;

    private Routes routes;

    /** A source that needs a file, and says which it got. */
    static final class FileSource implements Source {
        private static final Parameter<Path> FILE = Parameter.file("file", "any file");

        @Override
        public Description description() {
            return Description.of("filed", "Reads a file").withParameters(FILE);
        }

        @Override
        public Traffic create(Parameters parameters) {
            throw new InvalidInputException(
                    "file", "was given " + parameters.get(FILE).getFileName());
        }
    }

    @BeforeEach
    void serve() throws IOException {
        Path examples = Files.createDirectories(root.resolve("served/examples"));
        Files.writeString(examples.resolve("inside.yaml"), SCENARIO);
        Files.writeString(root.resolve("outside.yaml"), SCENARIO);
        Files.createSymbolicLink(root.resolve("served/link"), root);
        Catalog catalog = Catalog.of(new OnOffSource(), new FileSource(), new FluidProcess(), new SpectralSolver());
        routes = new Routes(plugins, plugins.watch(() -> catalog), runs, LIMITS, root.resolve("served"), examples);
    }

    @AfterEach
    void returnEveryLease() {
        runs.close();
        assertThat(plugins.openLeases).hasValue(0);
    }

    @Test
    void answersAScenario() {
        Reply reply = send("POST", "/api/run", SCENARIO);

        assertThat(reply.status().code()).isEqualTo(200);
        assertThat((Double) at(reply, "results", 0, "values", 0, "value"))
                .isCloseTo(2 / (3 * Math.exp(2)), withinPercentage(1e-8));
    }

    @Test
    void sizesForATarget() {
        Reply reply = send("POST", "/api/size?find=capacity&target=overflow(4)%3C%3D0.0902235", SCENARIO);

        assertThat(at(reply, "results", 0, "values", 0, "metric")).isEqualTo("capacity");
        assertThat(((Number) at(reply, "results", 0, "values", 0, "value")).doubleValue())
                .isCloseTo(1, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            POST   | /api/run?require=overflow(4)<=1e-9      | 200 | "met": false
            POST   | /api/run?format=csv                     | 200 | fluid/spectral,
            POST   | /api/run?format=html                    | 200 | <!doctype html>
            POST   | /api/run?format=view                    | 200 | "path": "link.capacity"
            POST   | /api/run?method=fluid&set=link.load=1.5 | 422 | "status": "declined"
            POST   | /api/run?strict=true                    | 200 | "confirmed": true
            POST   | /api/run?strict&set=sources.talk.emit=poisson       | 422 | "confirmed": false
            POST   | /api/run?strict=false&set=sources.talk.emit=poisson | 200 | "confirmed": false
            POST   | /api/run?strict=yes                     | 400 | takes true or false
            POST   | /api/run?per-class=true                 | 400 | has a value for each class
            POST   | /api/run?metod=fluid                    | 400 | did you mean 'method'
            POST   | /api/run?format=jsno                    | 400 | did you mean 'json'
            POST   | /api/run?set=%                          | 400 | stray %
            POST   | /api/size?target=loss<=1                | 400 | needs find=
            POST   | /api/size?find=capacity                 | 400 | needs a target
            POST   | /api/run?sweep=link.buffer=1..10001     | 413 | 10001 points
            GET    | /api/run                                | 405 | only POST
            POST   | /api/plugins                            | 405 | only GET
            GET    | /api/plugins                            | 200 | "remedy": "Build it again."
            POST   | /api/plugins/7/stop                     | 200 | "state": "stopped"
            POST   | /api/plugins/7/start                    | 409 | It is running.
            POST   | /api/plugins/x/stop                     | 404 | no bundle
            DELETE | /api/runs/none                          | 404 | no run
            GET    | /api/list                               | 200 | fluid/spectral
            GET    | /api/examples                           | 200 | "base": "examples"
            GET    | /                                       | 200 | statmux workbench
            GET    | /../openapi.yaml                        | 404 | no such
            """)
    void answersWithTheRightStatus(String method, String address, int status, String words) {
        Reply reply = send(method, address, SCENARIO);

        assertThat(reply.text()).contains(words);
        assertThat(reply.status().code()).isEqualTo(status);
    }

    @Test
    void locatesBadInput() {
        Reply reply = send("POST", "/api/run", SCENARIO.replace("peak: 2", "peak: -2"));

        assertThat(reply.status().code()).isEqualTo(400);
        assertThat(Stream.of("line", "column", "key").map(key -> at(reply, "error", key)))
                .containsExactly(3, 39, "sources.talk.peak");
    }

    @Test
    void refusesAScenarioBeyondTheLimit() {
        assertThat(send("POST", "/api/run", SCENARIO + "#".repeat(1000 - SCENARIO.length()))
                        .status()
                        .code())
                .isEqualTo(200);
        assertThat(send("POST", "/api/run", SCENARIO + "#".repeat(1001 - SCENARIO.length()))
                        .status()
                        .code())
                .isEqualTo(413);
    }

    @ParameterizedTest
    @CsvSource({
        "'', examples/inside.yaml, was given inside.yaml",
        "examples, inside.yaml, was given inside.yaml",
        "'', ../outside.yaml, outside the folder",
        "'', link/outside.yaml, outside the folder",
        "link, outside.yaml, outside the folder",
        ".., outside.yaml, outside the folder"
    })
    void readsFilesOnlyUnderTheFolderBeingServed(String base, String file, String words) {
        String scenario = "link: {capacity: 1}\nsources: [{name: a, model: filed, file: '" + file + "'}]";

        assertThat(send("POST", "/api/run?base=" + base, scenario).text()).contains(words);
    }

    @Test
    void describesEveryPathOfTheApiAndNoOther() {
        Reply description = send("GET", "/api/openapi.yaml", "");
        List<String> described = new ArrayList<>();
        ((Map<?, ?>) at(description, "paths"))
                .forEach((path, item) -> ((Map<?, ?>) item)
                        .keySet().stream()
                                .filter(key -> !key.equals("parameters"))
                                .forEach(method ->
                                        described.add(method.toString().toUpperCase(Locale.ROOT) + " " + path)));

        assertThat(routes.table())
                .filteredOn(route -> route.template().startsWith("/api/"))
                .extracting(route -> route.method() + " " + route.template())
                .containsExactlyInAnyOrderElementsOf(described);
        assertThat(Pattern.compile("\"#/([\\w/]+)\"")
                        .matcher(description.text())
                        .results()
                        .map(link -> link.group(1))
                        .distinct())
                .isNotEmpty()
                .allSatisfy(link -> assertThat(at(description, (Object[]) link.split("/", -1)))
                        .isNotNull());
    }

    private Reply send(String method, String address, String body) {
        String[] pathAndQuery = (address + (address.contains("?") ? "" : "?")).split("\\?", 2);
        InputStream bytes = new ByteArrayInputStream(body.getBytes(StandardCharsets.UTF_8));
        try {
            return routes.answer(new Call(
                    method,
                    pathAndQuery[0],
                    pathAndQuery[1],
                    Map.of("content-type", "application/yaml"),
                    "",
                    bytes,
                    () -> false));
        } catch (Refusal refusal) {
            return refusal.reply();
        }
    }

    private static Object at(Reply reply, Object... keys) {
        Object node = new Load(LoadSettings.builder().build()).loadFromString(reply.text());
        for (Object key : keys) {
            node = key instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(key);
        }
        return node;
    }
}
