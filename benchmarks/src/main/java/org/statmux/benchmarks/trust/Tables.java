package org.statmux.benchmarks.trust;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;

/** Prints the tables of errors in docs/, as Markdown. */
final class Tables {
    /** Sources, share of time on, and load. */
    private static final double[][] ASYMPTOTIC = {
        {100, 0.05, 0.5}, {100, 0.05, 0.8}, {10, 0.35, 0.7}, {100, 0.35, 0.7},
        {100, 0.35, 0.9}, {100, 0.35, 0.97}, {10, 0.7, 0.8}, {100, 0.7, 0.8}
    };

    private static final double[][] DIFFUSION = {
        {10, 0.05, 0.5}, {100, 0.05, 0.8}, {1000, 0.05, 0.8}, {10, 0.35, 0.7},
        {100, 0.35, 0.7}, {100, 0.35, 0.9}, {1000, 0.35, 0.9}, {10, 0.7, 0.8}
    };

    private static final String BURSTY = "{distribution: hyperexponential, mean: 10, scv: 5}";
    private static final String SIMULATION = "simulation:emit=slotted,precision=0.02";

    private Tables() {}

    static void print(String which) {
        if (Set.of("all", "choosing").contains(which)) {
            System.out.println("\ndocs/choosing.md\n");
            Survey.print();
        }
        if (Set.of("all", "asymptotic").contains(which)) {
            System.out.println("\ndocs/methods/asymptotic.md\n");
            ratios(ASYMPTOTIC, "descriptor:order=", List.of("limit", "finite", "1"));
        }
        if (Set.of("all", "diffusion").contains(which)) {
            System.out.println("\ndocs/methods/diffusion.md\n");
            ratios(DIFFUSION, "ou/", List.of("diffusion", "max-variance"));
        }
        if (Set.of("all", "renewal").contains(which)) {
            System.out.println("\ndocs/methods/renewal.md\n");
            renewal();
        }
    }

    /** Returns a number with two digits. */
    static String figure(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(2));
        return value >= 1e-4 && value < 1e5
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%.1e", value).replaceFirst("e(-?)\\+?0?", "e$1");
    }

    /** Returns the median, and the range that holds the middle 80%. */
    static String spread(double[] values, DoubleFunction<String> figure) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int tenth = sorted.length / 10;
        return "%s (%s to %s)"
                .formatted(
                        figure.apply(sorted[sorted.length / 2]),
                        figure.apply(sorted[tenth]),
                        figure.apply(sorted[sorted.length - 1 - tenth]));
    }

    private static void ratios(double[][] rows, String prefix, List<String> variants) {
        head(Stream.concat(
                Stream.of("sources", "share of time on", "load"),
                variants.stream().map(name -> "`" + name + "`")));
        for (double[] row : rows) {
            String scenario =
                    "link: {load: " + row[2] + "}\nsources:\n" + Survey.onOff(0, (int) row[0], 1, 1, row[1], "fluid");
            Probe probe = Probe.of(scenario, "fluid").orElseThrow();
            double exact = probe.value("fluid", Metric.OVERFLOW).orElseThrow();
            line(Stream.concat(
                    Arrays.stream(row).mapToObj(Wording::number),
                    variants.stream()
                            .map(name -> figure(
                                    probe.value(prefix + name, Metric.OVERFLOW).orElseThrow() / exact))));
        }
    }

    private static void renewal() {
        head(Stream.of("sources", "on period", "off period", "buffer", "simulated", "`mrp`", "`mrp-aggregate`"));
        losses("2 | fixed, 108 | mean 251, scv 1.5", 40, source(2, fixed(108), varied(251)));
        losses("10 | fixed, 50 | geometric, 1101", 40, source(10, fixed(50), "1101"));
        losses(
                "2 (Table 6) | 1 or 169 | 20 or 2000",
                30,
                source(
                        2,
                        "{distribution: table, values: [1, 169], probabilities: [0.708333, 0.291667]}",
                        "{distribution: table, values: [20, 2000], probabilities: [0.95, 0.05]}"));
        losses("3 | mean 10, scv 5 | mean 40, scv 1.5", 40, source(3, BURSTY, varied(40)));
        for (int buffer : new int[] {40, 200}) {
            losses("10 (Table 5) | mean 10, scv 5 | mean 250, scv 1.5", buffer, source(10, BURSTY, varied(250)));
        }
        losses(
                "3 | Pareto, mean 10, shape 1.8 | geometric, 40",
                200,
                source(3, "{distribution: pareto, mean: 10, shape: 1.8}", "40"));
        losses(
                "2 unequal | geometric, 2 and 50 | geometric, 6 and 150",
                20,
                source(1, "2", "6") + source(1, "50", "150"));
    }

    private static void losses(String label, int buffer, String sources) {
        String scenario = "link: {capacity: 1, buffer: " + buffer + "}\nmetrics: [loss]\nsources:\n" + sources;
        line(Stream.concat(
                Stream.of(label, Integer.toString(buffer)),
                Stream.of(SIMULATION, "mrp", "mrp-aggregate")
                        .map(method -> figure(
                                Probe.valueOf(Runs.request(scenario, method)).orElseThrow()))));
    }

    private static String source(int count, String on, String off) {
        return "  - {name: s%s, model: on-off, count: %s, peak: 1, on-period: %s, off-period: %s}\n"
                .formatted(on.length(), count, on, off);
    }

    private static String fixed(int length) {
        return "{distribution: deterministic, mean: " + length + "}";
    }

    private static String varied(int mean) {
        return "{distribution: hyperexponential, mean: " + mean + ", scv: 1.5}";
    }

    static void head(Stream<String> names) {
        List<String> all = names.toList();
        line(all.stream());
        line(all.stream().map(name -> "---"));
    }

    static void line(Stream<String> cells) {
        System.out.println(cells.collect(Collectors.joining(" | ", "| ", " |")));
    }
}
