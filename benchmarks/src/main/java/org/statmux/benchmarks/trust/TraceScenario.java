package org.statmux.benchmarks.trust;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A scenario with a random trace, which it writes to a file: alone, in several copies, or beside other sources. */
final class TraceScenario {
    private static final Path FOLDER =
            Path.of(System.getProperty("trust.traces", "target/trust-traces")).toAbsolutePath();

    private enum Gaps {
        EVEN,
        RANDOM,
        BURSTS,
        /** Many records share their time. */
        TIES
    }

    private final long seed;
    private final Dice dice;
    private final Wording wording;
    private final int copies;
    private final boolean hasCompany;

    private TraceScenario(long seed, Wording wording) {
        this.seed = seed;
        this.dice = new Dice(seed);
        this.wording = wording;
        this.copies = (int) dice.oneOf(1, 1, 1, 2, 3, 12);
        this.hasCompany = dice.chance(0.2);
    }

    static String text(long seed, Wording wording) {
        return new TraceScenario(seed, wording).text();
    }

    /** Returns whether one copy of the trace is all the traffic. */
    static boolean isLone(long seed) {
        TraceScenario scenario = new TraceScenario(seed, Wording.PLAIN);
        return scenario.copies == 1 && !scenario.hasCompany;
    }

    private String text() {
        String trace = "trace, file: '%s', time-column: when, size-column: size%s"
                .formatted(
                        write(seed + "-" + wording, rows()).toString().replace("'", "''"),
                        wording.hasUnits() ? ", time-unit: ms, size-unit: B" : "");
        String sources = wording.classes("s0", copies, trace)
                + (hasCompany
                        ? wording.classes(
                                "s1",
                                2,
                                new RandomSources(dice, wording, 12)
                                        .source(dice.oneOf(List.of("on-off", "poisson", "constant")), 1))
                        : "");
        double buffer = dice.chance(0.35) ? Double.POSITIVE_INFINITY : dice.oneOf(0, 1, 2.5, 12, 40, 300);
        boolean isFinite = Double.isFinite(buffer);
        double load = dice.chance(0.2)
                ? dice.oneOf(1e-6, 0.99, isFinite ? 10 : 0.01)
                : dice.between(0.3, isFinite ? 1.3 : 0.9);
        double top = isFinite && buffer > 0 ? buffer : dice.between(3, 100);
        String question = dice.chance(0.8)
                ? "metrics: [overflow, loss, full, mean-queue, mean-waiting, mean-delay, delay-quantile, decay-rate]\n"
                : "metrics: [overflow, full, mean-queue]\ntimes: [" + wording.time(dice.between(0.1, 3000)) + "]\n";
        // No level is a sum of whole sizes, where rounding would decide on which side of it the queue is.
        return wording.link("load: " + load, buffer) + "sources:\n" + sources
                + wording.levels(top, 0, 0.1013, 0.3713, 0.9013, 1.5013) + question;
    }

    private List<String> rows() {
        int records = dice.chance(0.15) ? dice.whole(2, 5) : (int) dice.between(10, 1500);
        Gaps gaps = dice.oneOf(List.of(Gaps.values()));
        double largest = dice.oneOf(1, 1, 4, 30);
        boolean isWhole = dice.chance(0.6);
        List<String> rows = new ArrayList<>();
        double time = dice.oneOf(0, 0, 1000);
        for (int record = 0; record < records; record++) {
            double size = isWhole ? dice.whole(1, (int) largest) : dice.between(0.1, largest);
            rows.add(
                    wording.hasUnits()
                            ? Wording.number(1000 * time) + "," + Wording.number(Wording.CELL_BYTES * size)
                            : wording.time(time) + "," + Wording.number(size));
            time += switch (gaps) {
                case EVEN -> 1;
                case RANDOM -> dice.between(0.01, 5);
                case BURSTS -> dice.chance(0.05) ? dice.between(10, 300) : dice.between(0.05, 0.5);
                case TIES -> record == 0 || dice.chance(0.3) ? dice.whole(1, 5) : 0;
            };
        }
        if (wording == Wording.RESTATED) {
            Collections.reverse(rows);
        }
        rows.add(0, "when,size");
        return rows;
    }

    static Path write(String name, List<String> rows) {
        try {
            return Files.write(Files.createDirectories(FOLDER).resolve(name + ".csv"), rows);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
