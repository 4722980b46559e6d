package org.statmux.benchmarks.commands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.statmux.api.Progress;
import org.statmux.benchmarks.Standard;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.Stopwatch;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures how each method's time and memory grow with the scenario. */
@Command(
        name = "scaling",
        description = {
            "Runs every method at its usual size, and with ten times the sources (at the same load), the buffer (if it"
                    + " is infinite, the highest level) and the number of levels. For each it prints the factors by"
                    + " which time / memory grow, and in brackets the most that the algorithm needs: 10 is linear, and"
                    + " 1000 cubic. It exits with 1 if a run has no answer, or grows over twice as fast as that.",
            "",
            "A run is warm, and goes from the scenario's text to the answer. Its memory is the most that it holds at a"
                    + " dozen full collections, and at least 1 MB.",
            ""
        })
final class Scaling implements Callable<Integer> {
    private static final double WARM_SECONDS = 0.4;

    /** Less than this is lost in what the runner and the collector hold. */
    private static final double LEAST_BYTES = 1e6;

    /** Caches and noise may add this factor to what an algorithm needs. */
    private static final double ALLOWANCE = 2;

    @Parameters(paramLabel = "TEXT", description = "Only the methods whose name contains one of these; by default all.")
    private List<String> filters = List.of("");

    @Option(names = "--limit", paramLabel = "SECONDS", description = "When to give up a run; by default 30.")
    private double limit = 30;

    private final List<String> faults = new ArrayList<>();

    private record Cost(double seconds, double bytes) {}

    /** A method declined, failed or ran out of time. */
    private static final class NoAnswer extends RuntimeException {
        NoAnswer(String reason) {
            super(reason);
        }
    }

    @Override
    public Integer call() {
        List<String> heading =
                List.of("method", "work", "sources, buffer", "time, memory", "sources x10", "buffer x10", "levels x10");
        print(heading);
        print(Collections.nCopies(heading.size(), "---"));
        for (Workload workload : Workload.ALL) {
            if (filters.stream().anyMatch(workload.method()::contains)) {
                try {
                    print(row(workload));
                } catch (NoAnswer none) {
                    faults.add(name(workload) + ": " + none.getMessage());
                }
            }
        }
        faults.forEach(fault -> System.out.println("\n- " + fault));
        return faults.isEmpty() ? 0 : 1;
    }

    private List<String> row(Workload workload) {
        String scenario = workload.scenario(Set.of());
        Stopwatch.warmMedian(() -> answer(scenario), WARM_SECONDS);
        Map<Workload.Size, Cost> grown = new EnumMap<>(Workload.Size.class);
        for (Workload.Size size : Workload.Size.values()) {
            try {
                grown.put(size, measure(workload.scenario(Set.of(size))));
            } catch (NoAnswer none) {
                faults.add(name(workload, size) + ": " + none.getMessage());
            }
        }
        // The usual size comes last, when the compiler has seen the most: a cold time would hide growth.
        Cost usual = measure(scenario);
        List<String> row = new ArrayList<>(List.of(
                "`" + workload.method() + "`",
                workload.variant().words,
                workload.count() + ", " + workload.buffer(),
                Figures.time(usual.seconds()) + ", " + Figures.memory(usual.bytes())));
        for (Workload.Size size : Workload.Size.values()) {
            Cost cost = grown.get(size);
            row.add(cost == null ? "no answer" : judge(workload, size, usual, cost));
        }
        return row;
    }

    private String judge(Workload workload, Workload.Size size, Cost usual, Cost grown) {
        Workload.Growth found = new Workload.Growth(grown.seconds() / usual.seconds(), grown.bytes() / usual.bytes());
        Workload.Growth needed = workload.needs(size);
        if (found.time() > ALLOWANCE * needed.time() || found.memory() > ALLOWANCE * needed.memory()) {
            faults.add(name(workload, size) + ": it grows faster than its algorithm needs");
        }
        return words(found) + " (" + words(needed) + ")";
    }

    private Cost measure(String scenario) {
        Runnable work = () -> answer(scenario);
        double first = Stopwatch.seconds(work);
        // A run this long has warmed itself.
        double seconds = first > 2 ? first : Stopwatch.warmMedian(work, WARM_SECONDS);
        return new Cost(seconds, Math.max(LEAST_BYTES, (double) Heap.heldBy(work, seconds)));
    }

    private void answer(String scenario) {
        long deadline = System.nanoTime() + Math.round(limit * 1e9);
        Progress progress = () -> System.nanoTime() - deadline > 0;
        Outcome outcome = Request.of(ScenarioText.of("scaling", scenario))
                .prepare(Standard.CATALOG)
                .collect(progress);
        if (outcome.verdict() == Verdict.INTERRUPTED) {
            throw new NoAnswer("given up after " + Figures.time(limit));
        } else if (outcome.results().get(0).finding() instanceof Finding.Unanswered unanswered) {
            throw new NoAnswer(unanswered.status() + ": " + unanswered.reason());
        }
    }

    private static String name(Workload workload) {
        return workload.method() + " (" + workload.variant().words + ")";
    }

    private static String name(Workload workload, Workload.Size size) {
        return name(workload) + ", at ten times the " + size.name().toLowerCase(Locale.ROOT);
    }

    private static String words(Workload.Growth growth) {
        return twoDigits(growth.time()) + " / " + twoDigits(growth.memory());
    }

    private static String twoDigits(double factor) {
        return BigDecimal.valueOf(factor)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static void print(List<String> row) {
        System.out.println("| " + String.join(" | ", row) + " |");
    }
}
