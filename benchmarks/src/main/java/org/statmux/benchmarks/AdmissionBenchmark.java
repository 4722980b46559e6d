package org.statmux.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Admission requests to {@code statmux serve} over loopback, one at a time on one connection: may the OC-3 of the
 * examples carry so many voice calls? The row {@code p0.50} is the median.
 */
@BenchmarkMode(Mode.SampleTime)
@Warmup(iterations = 5, time = 2)
public class AdmissionBenchmark extends ShortBenchmark {
    private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/");
    private static final String QUERY = "api/run?method=dbmap2&set=metrics=%5Bloss%5D&require=loss%3C%3D1e-6";

    private @Nullable Process server;
    private String address = "";
    private byte[] scenario = new byte[0];
    private int requests;

    @Setup
    public void serve() throws IOException, URISyntaxException {
        Path classes = Path.of(AdmissionBenchmark.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path root = classes.resolve("../../..").normalize();
        scenario = Files.readAllBytes(root.resolve("examples/oc3-admission.yaml"));
        ProcessBuilder command = new ProcessBuilder(root.resolve("statmux").toString(), "serve", "--port", "0");
        command.environment().remove("STATMUX_TOKEN");
        server = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        Matcher printed = ADDRESS.matcher(
                String.valueOf(server.inputReader(StandardCharsets.UTF_8).readLine()));
        if (!printed.find()) {
            throw new IllegalStateException("the server did not start");
        }
        address = printed.group();
        if (!ask(1000).contains("\"met\": true") || !ask(3000).contains("\"met\": false")) {
            stop();
            throw new IllegalStateException("the server's decisions are wrong");
        }
    }

    @TearDown
    public void stop() {
        if (server != null) {
            server.destroy();
        }
    }

    /** The count changes with each request, and crosses the edge of the admissible region. */
    @Benchmark
    public String admit() throws IOException {
        return ask(2000 + requests++ % 1000);
    }

    private String ask(int calls) throws IOException {
        URI uri = URI.create(address + QUERY + "&set=sources.voice.count=" + calls);
        HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestProperty("Content-Type", "application/yaml");
        connection.setDoOutput(true);
        try (OutputStream body = connection.getOutputStream()) {
            body.write(scenario);
        }
        try (InputStream answer = connection.getInputStream()) {
            return new String(answer.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
