package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.launcher.Eventually.eventually;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A third party's view: the unpacked distribution serves on loopback while plug-ins come and go. */
@Tag("slow")
class LiveServerIT {
    private static final Pattern ADDRESS = Pattern.compile("http://(127\\.0\\.0\\.1|localhost):\\d+");
    private static final String READERS = """
            link: {capacity: 20 Mb/s}
            sources: [{name: readers, count: 20, peak: 2 Mb/s, %s}]
            methods: [fluid/spectral]
            metrics: [overflow]
            levels: [100 ms]
            """;
    private static final String WEB_USERS = READERS.formatted("model: web-user, page: 500 kB, pause: 6 s");
    private static final int WARM_UP_SWAPS = 20;
    private static final int SWAPS = 200;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    Path folder;

    private Shell shell;
    private Path home;
    private Shell.Running server;
    private URI address;

    @BeforeEach
    void unpack() throws Exception {
        shell = new Shell(folder);
        home = shell.unpack("tar.gz");
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void pluginIsMadeDroppedInUpgradedBrokenAndRemoved() throws Exception {
        serve();
        assertThat(post(WEB_USERS).statusCode()).isEqualTo(400);

        shell.run(home.resolve("bin/statmux"), "new-plugin", "web-user").answer();
        Path project = folder.resolve("web-user");
        assertThat(shell.run("mvn", "-B", "-f", project, "package").answer())
                .containsPattern("Tests run: ([7-9]|1\\d), Failures: 0");
        Path first =
                Files.copy(project.resolve("target/web-user-1.0.0.jar"), home.resolve("plugins/web-user-1.0.0.jar"));
        // A page of 500 kB takes 2 s at 2 Mb/s.
        awaitOnOffAnswer("2 s", "1.0.0");
        assertThat(results(Files.readString(project.resolve("example.yaml"))).items())
                .extracting(result -> result.get("quality").text())
                .containsExactly("exact", "approximation", "estimate");

        edit(project.resolve("pom.xml"), "<version>1.0.0", "<version>1.1.0");
        edit(project.resolve("src/main/java/example/webusersource/WebUserSource.java"), "/ peak", "/ peak / 2");
        shell.run("mvn", "-B", "-f", project, "package", "-Dmaven.test.skip").answer();
        byte[] upgrade = Files.readAllBytes(project.resolve("target/web-user-1.1.0.jar"));
        Path second = Files.write(home.resolve("plugins/web-user-1.1.0.jar"), upgrade);
        awaitOnOffAnswer("1 s", "1.1.0");

        Files.write(second, Arrays.copyOf(upgrade, upgrade.length / 2));
        eventually(() -> assertThat(plugins()).contains("not a whole jar", "web-user-1.1.0.jar"));
        assertOnOffAnswer("1 s", "1.1.0");

        Files.delete(second);
        awaitOnOffAnswer("2 s", "1.0.0");
        assertThat(plugins()).doesNotContain("web-user-1.1.0.jar");

        Files.delete(first);
        eventually(() -> assertThat(post(WEB_USERS).statusCode()).isEqualTo(400));
        assertThat(server.err())
                .content()
                .contains("rejected the plug-in ", "web-user-1.1.0.jar")
                .doesNotContain("\tat ");
    }

    @Test
    void swapsUnderRequestsFailNoneMixNoneAndLeakNothing() throws Exception {
        shell.with("STATMUX_OPTS", "-Dstatmux.plugins.poll=5 -XX:TieredStopAtLevel=1");
        numbered(0).writeTo(home.resolve("plugins/probe.jar"));
        serve();
        AtomicBoolean isDone = new AtomicBoolean();
        AtomicInteger latest = new AtomicInteger(-1);
        ExecutorService threads = Executors.newFixedThreadPool(2);
        Callable<Void> user = () -> {
            while (!isDone.get()) {
                latest.set(probe());
            }
            return null;
        };
        List<Future<Void>> users = List.of(threads.submit(user), threads.submit(user));
        long classesWhenWarm = 0;
        try {
            for (int swap = 1; swap <= WARM_UP_SWAPS + SWAPS && users.stream().noneMatch(Future::isDone); swap++) {
                int mark = swap;
                numbered(mark).writeTo(home.resolve("plugins/probe.jar"));
                eventually(
                        () -> assertThat(latest.get() == mark || users.stream().anyMatch(Future::isDone))
                                .isTrue());
                if (swap == WARM_UP_SWAPS) {
                    classesWhenWarm = loadedClasses().size();
                }
            }
        } finally {
            isDone.set(true);
            threads.shutdown();
        }
        for (Future<Void> ended : users) {
            ended.get();
        }
        assertThat(probe()).isEqualTo(WARM_UP_SWAPS + SWAPS);
        eventually(() -> assertThat(loadedClasses())
                .filteredOn(name -> name.contains("probe.model.Model"))
                .hasSize(1));
        // Java makes some classes for code that has turned hot; a leak would add at least one for each swap.
        assertThat((long) loadedClasses().size()).isLessThan(classesWhenWarm + SWAPS / 2);
    }

    @Test
    void aHiddenServiceIsToldOfOnceAndListedUntilItServesAgain() throws Exception {
        serve();
        Path jar = home.resolve("plugins/mine.jar");
        new TestPlugin("0.1.0", 1).withSolverNamed("spectral").moveTo(jar);
        String warning = "the solver 'spectral' of the plug-in test.probe 0.1.0 hides that of statmux's own";
        eventually(() -> assertThat(server.err()).content().contains(warning));
        assertThat(Json.parse(plugins()).get("warnings").single().text()).startsWith(warning);
        assertThat(server.err()).content().containsOnlyOnce(warning);
        Files.delete(jar);
        eventually(
                () -> assertThat(Json.parse(plugins()).get("warnings").items()).isEmpty());
    }

    @Test
    void aRunEndsWhenItsClientHangsUp() throws Exception {
        new TestPlugin("1.0.0", 1).failingIn("time").writeTo(home.resolve("plugins/endless.jar"));
        serve();
        HttpRequest.Builder progress = HttpRequest.newBuilder(address.resolve("/api/runs/left"));
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            String request = "POST /api/run?run=left HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/yaml\r\n"
                    + "Content-Length: " + TestPlugin.SCENARIO.length() + "\r\n\r\n" + TestPlugin.SCENARIO;
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            eventually(() -> assertThat(server.err()).content().contains("solving"));
            assertThat(Json.parse(send(progress).body()).get("stopping").value())
                    .isEqualTo(false);
        }
        eventually(() -> assertThat(send(progress).statusCode()).isEqualTo(404));
    }

    private static TestPlugin numbered(int mark) {
        return new TestPlugin("1.0." + mark, mark);
    }

    /** Returns the mark of the version that answers. Its solver fails if the process was of another version. */
    private int probe() throws Exception {
        HttpResponse<String> response = post(TestPlugin.SCENARIO);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        int mark = TestPlugin.markIn(response.body());
        TestPlugin.assertAnswer(response.body(), mark, "1.0." + mark);
        return mark;
    }

    private List<String> loadedClasses() throws Exception {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        shell.run(jcmd, server.process().pid(), "GC.run").answer();
        return shell.run(jcmd, server.process().pid(), "VM.class_hierarchy")
                .answer()
                .lines()
                .toList();
    }

    private void serve() throws Exception {
        server = shell.start(home.resolve("bin/statmux"), "serve", "--port", "0");
        eventually(() -> assertThat(server.out())
                .as(Files.readString(server.err()))
                .content()
                .containsPattern(ADDRESS));
        address = URI.create(ADDRESS.matcher(Files.readString(server.out()))
                .results()
                .findFirst()
                .orElseThrow()
                .group());
    }

    private void awaitOnOffAnswer(String onPeriod, String version) throws Exception {
        eventually(() -> assertOnOffAnswer(onPeriod, version));
    }

    /** Checks that this version of the plug-in serves, and answers as the shipped source with this on period does. */
    private void assertOnOffAnswer(String onPeriod, String version) throws Exception {
        Json result = results(WEB_USERS).single();
        assertThat(result.get("bundles").get("example.webusersource").text()).isEqualTo(version);
        Json expected = results(READERS.formatted("model: on-off, off-period: 6 s, on-period: " + onPeriod))
                .single();
        assertThat(overflow(result)).isPositive().isCloseTo(overflow(expected), withinPercentage(1e-7));
    }

    private static double overflow(Json result) {
        return result.get("values").single().get("value").number();
    }

    private Json results(String scenario) throws Exception {
        HttpResponse<String> response = post(scenario);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Json.parse(response.body()).get("results");
    }

    private HttpResponse<String> post(String scenario) throws Exception {
        return send(HttpRequest.newBuilder(address.resolve("/api/run"))
                .header("Content-Type", "application/yaml")
                .POST(HttpRequest.BodyPublishers.ofString(scenario)));
    }

    private String plugins() throws Exception {
        return send(HttpRequest.newBuilder(address.resolve("/api/plugins"))).body();
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static void edit(Path file, String old, String replacement) throws IOException {
        assertThat(file).content().contains(old);
        Files.writeString(file, Files.readString(file).replaceFirst(Pattern.quote(old), replacement));
    }
}
