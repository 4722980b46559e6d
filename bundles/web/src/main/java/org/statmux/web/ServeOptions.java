package org.statmux.web;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Names;
import org.statmux.web.api.Limits;
import picocli.CommandLine.Option;

/** The options of {@code serve}. Each method checks its own, and throws {@link BadInputException}. */
final class ServeOptions {
    static final String TOKEN_VARIABLE = "STATMUX_TOKEN";

    private static final Pattern TOKEN = Pattern.compile("[\\x21-\\x7E]{16,}");
    private static final int HIGHEST_PORT = 65_535;
    private static final int SECONDS_IN_A_DAY = 86_400;
    private static final Duration WAIT_FOR_A_TURN = Duration.ofSeconds(5);

    @Option(names = "--port", paramLabel = "N", description = "The port; 0 takes any that is free. Default: 8080.")
    private int port = 8080;

    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description = "The folder whose files scenarios may read. Default: the working folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback needs a token. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "The secret that API requests must carry. Default: the variable " + TOKEN_VARIABLE + ".")
    private @Nullable String token;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A name by which clients reach the server. Repeatable.")
    private List<String> allowedHosts = new ArrayList<>();

    @Option(names = "--max-size", paramLabel = "SIZE", description = "The largest scenario. Default: 1 MiB.")
    private String maxSize = "1 MiB";

    @Option(names = "--max-time", paramLabel = "TIME", description = "The longest run. Default: 2 min.")
    private String maxTime = "2 min";

    @Option(
            names = "--max-runs",
            paramLabel = "N",
            description = "The most runs at once. Default: twice the number of cores.")
    private int maxRuns = 2 * Runtime.getRuntime().availableProcessors();

    Optional<String> token(Optional<String> fromEnvironment) {
        Optional<String> given = Optional.ofNullable(token).or(() -> fromEnvironment.filter(text -> !text.isEmpty()));
        if (given.isPresent() && !TOKEN.matcher(given.get()).matches()) {
            throw bad(token == null ? TOKEN_VARIABLE : "--token", "needs 16 or more ASCII characters, with no spaces");
        }
        return given;
    }

    InetSocketAddress address(boolean hasToken) {
        if (port < 0 || port > HIGHEST_PORT) {
            throw bad("--port", "needs a number from 0 to " + HIGHEST_PORT);
        }
        try {
            InetAddress address = InetAddress.getByName(host);
            if (!address.isLoopbackAddress() && !hasToken) {
                throw bad(
                        "--host " + host,
                        "other machines could reach this address, so it needs a token; set " + TOKEN_VARIABLE
                                + " or give --token");
            }
            return new InetSocketAddress(address, port);
        } catch (UnknownHostException unknown) {
            throw bad("--host " + host, "is not an address, nor a name that this machine knows");
        }
    }

    List<String> hostNames() {
        return Stream.concat(Stream.of(host), allowedHosts.stream()).toList();
    }

    Path folder() {
        if (!Files.isDirectory(folder)) {
            throw bad("--folder " + folder, "there is no such folder");
        }
        return folder.toAbsolutePath().normalize();
    }

    Limits limits() {
        double bytes =
                amount("--max-size", maxSize, Dimension.WORK, ScenarioText.MAX_BYTES, "a size from 1 B to 32 MiB");
        double seconds = amount("--max-time", maxTime, Dimension.TIME, SECONDS_IN_A_DAY, "a time above 0, up to 24 h");
        if (maxRuns < 1) {
            throw bad("--max-runs", "needs a number of 1 or more");
        }
        return new Limits((int) Math.ceil(bytes), Duration.ofNanos((long) (seconds * 1e9)), maxRuns, WAIT_FOR_A_TURN);
    }

    private static double amount(String option, String text, Dimension dimension, double most, String wanted) {
        double amount;
        try {
            amount = Units.of(WorkUnit.BYTE).convert(Quantities.parse(text), dimension);
        } catch (IllegalArgumentException unreadable) {
            amount = Double.NaN;
        }
        if (amount > 0 && amount <= most) {
            return amount;
        }
        throw bad(option, "needs " + wanted + ", not " + Names.quote(text));
    }

    private static BadInputException bad(String option, String problem) {
        return new BadInputException(Origin.of(option), "", problem);
    }
}
