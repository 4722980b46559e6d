package org.statmux.benchmarks.trust;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;

/** The errors of the approximations over random planning scenarios, as the table in docs/choosing.md. */
final class Survey {
    private static final String SADDLEPOINT = "cumulant/saddlepoint";

    /** A kind of traffic, with the exact method for it and the approximations of that. */
    private record Population(String name, String exact, int size, Function<Dice, String> draw, List<String> methods) {}

    private static final List<Population> POPULATIONS = List.of(
            new Population(
                    "fluid",
                    "fluid",
                    200,
                    Survey::fluids,
                    List.of("descriptor", "descriptor:order=finite", "ou/diffusion", "ou/max-variance", SADDLEPOINT)),
            new Population(
                    "one class, `poisson`",
                    "bmmpp",
                    40,
                    dice -> cells(dice, "poisson"),
                    List.of("bmmpp2", "bmmpp2:matching=passage", "bmmpp2:matching=eigenvalue", "fluid", SADDLEPOINT)),
            new Population(
                    "two classes, `poisson`", "bmmpp", 30, Survey::mixedCells, List.of("bmmpp2", "fluid", SADDLEPOINT)),
            new Population(
                    "one class, `slotted`",
                    "dbmap",
                    40,
                    dice -> cells(dice, "slotted"),
                    List.of("dbmap2", "fluid", SADDLEPOINT)));

    private Survey() {}

    static void print() {
        System.out.println("| scenarios | exact | method | `overflow` | `loss` |");
        System.out.println("| --- | --- | --- | --- | --- |");
        for (Population population : POPULATIONS) {
            Dice dice = new Dice(1);
            List<Probe> probes = Stream.generate(() -> Probe.of(population.draw.apply(dice), population.exact))
                    .filter(Optional::isPresent)
                    .limit(population.size)
                    .map(Optional::orElseThrow)
                    .toList();
            Map<Metric, double[]> exact = new HashMap<>();
            for (String method : population.methods) {
                StringBuilder row = new StringBuilder(
                        "| " + population.name + " | `" + population.exact + "` | `" + method + "` |");
                for (Metric metric : List.of(Metric.OVERFLOW, Metric.LOSS)) {
                    double[] truth = exact.computeIfAbsent(metric, asked -> values(probes, population.exact, asked));
                    double[] found = values(probes, method, metric);
                    double[] ratios = IntStream.range(0, truth.length)
                            .mapToDouble(i -> found[i] / truth[i])
                            .toArray();
                    row.append(" ")
                            .append(Tables.spread(ratios, Tables::figure))
                            .append(" |");
                }
                System.out.println(row);
            }
        }
    }

    private static double[] values(List<Probe> probes, String method, Metric metric) {
        return probes.stream()
                .mapToDouble(probe -> probe.value(method, metric)
                        .orElseThrow(() -> new IllegalStateException(method + " gave no answer for " + probe)))
                .toArray();
    }

    /** One class of 10 to 500 sources, or two of 5 to 25 each. */
    private static String fluids(Dice dice) {
        StringBuilder text = new StringBuilder("link: {load: " + dice.between(0.5, 0.95) + "}\nsources:\n");
        boolean isMixed = dice.chance(0.5);
        for (int index = 0; index < (isMixed ? 2 : 1); index++) {
            double count = isMixed ? dice.between(5, 25) : dice.between(10, 500);
            text.append(onOff(
                    index, (int) count, dice.between(1, 10), dice.between(1, 30), dice.between(0.05, 0.6), "fluid"));
        }
        return text.toString();
    }

    /** One class of 5 to 20 sources, with bursts of 3 to 30 cells, whose peak rates are below the link's. */
    private static String cells(Dice dice, String emit) {
        int count = (int) dice.between(5, 20);
        double share = dice.between(0.2, 0.45);
        double load = dice.between(0.5, 0.9);
        return "link: {capacity: " + Math.max(1, count * share / load) + "}\nsources:\n"
                + onOff(0, count, 1, dice.between(3, 30), share, emit);
    }

    /** Two classes of 2 to 4 sources, one with longer bursts than the other. */
    private static String mixedCells(Dice dice) {
        int few = dice.whole(2, 4);
        int others = dice.whole(2, 4);
        double share = dice.between(0.2, 0.45);
        return "link: {load: " + dice.between(0.5, 0.9) + "}\nsources:\n"
                + onOff(0, few, 1, dice.between(2, 6), share, "poisson")
                + onOff(1, others, 1, dice.between(6, 30), share, "poisson");
    }

    static String onOff(int index, int count, double peak, double onPeriod, double shareOn, String emit) {
        return "  - {name: s%s, model: on-off, count: %s, peak: %s, on-period: %s, off-period: %s, emit: %s}\n"
                .formatted(index, count, peak, onPeriod, onPeriod * (1 - shareOn) / shareOn, emit);
    }
}
