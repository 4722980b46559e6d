package org.statmux.benchmarks.commands;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.statmux.api.Progress;
import org.statmux.benchmarks.Standard;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.Stopwatch;
import org.statmux.runner.input.ScenarioText;
import org.statmux.runner.job.Job;
import org.statmux.runner.job.Request;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures how each method's time and memory grow with the scenario. */
@Command(
        name = "scaling",
        description = {
            "Runs every method at its usual size, and with ten times the sources (at the same load), the buffer (if it"
                    + " is infinite, the highest level) and the number of levels. For each it prints the factors by"
                    + " which the time and the allocated memory grow: 10x is linear, and 1000x cubic.",
            "",
            "A run is warm, and goes from the scenario's text to the answer. A simulation runs until it reaches its"
                    + " precision, so its time also depends on how rare the events are.",
            ""
        })
final class Scaling implements Runnable {
    private static final double WARM_SECONDS = 0.3;
    private static final double FIRST_WARM_SECONDS = 1;
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    @Parameters(paramLabel = "TEXT", description = "Only the methods whose name contains one of these; by default all.")
    private List<String> filters = List.of("");

    @Option(names = "--limit", paramLabel = "SECONDS", description = "When to give up a run; by default 20.")
    private double limit = 20;

    private record Cost(double seconds, double bytes) {}

    /** A method declined, failed or ran out of time. */
    private static final class NoAnswer extends RuntimeException {
        NoAnswer(String reason) {
            super(reason);
        }
    }

    @Override
    public void run() {
        List<String> notes = new ArrayList<>();
        print(List.of("method", "sources", "buffer", "time / memory", "sources x10", "buffer x10", "levels x10"));
        for (Workload workload : Workload.ALL) {
            if (filters.stream().anyMatch(workload.name()::contains)) {
                try {
                    print(row(workload, notes));
                } catch (NoAnswer none) {
                    notes.add(workload.name() + ": " + none.getMessage());
                }
            }
        }
        notes.forEach(note -> System.out.print("\n" + TextTable.paragraph("- ", note)));
    }

    private List<String> row(Workload workload, List<String> notes) {
        Cost usual = measure(workload.scenario(Set.of()), FIRST_WARM_SECONDS);
        List<String> row = new ArrayList<>(List.of(
                workload.name(),
                String.valueOf(workload.count()),
                String.valueOf(workload.buffer()),
                Figures.time(usual.seconds()) + " / " + Figures.memory(usual.bytes())));
        for (Workload.Size size : Workload.Size.values()) {
            try {
                Cost grown = measure(workload.scenario(Set.of(size)), WARM_SECONDS);
                row.add(Figures.factor(grown.seconds() / usual.seconds()) + " / "
                        + Figures.factor(grown.bytes() / usual.bytes()));
            } catch (NoAnswer none) {
                row.add("no answer");
                notes.add(workload.name() + ", " + size.name().toLowerCase(Locale.ROOT) + " x10: " + none.getMessage());
            }
        }
        return row;
    }

    private Cost measure(String scenario, double warmSeconds) {
        Runnable work = () -> answer(scenario);
        Cost first = once(work);
        // A run this long has warmed itself.
        if (first.seconds() > 2) {
            return first;
        }
        double seconds = Stopwatch.warmMedian(work, warmSeconds);
        return new Cost(seconds, once(work).bytes());
    }

    private static Cost once(Runnable work) {
        long before = allocated();
        double seconds = Stopwatch.seconds(work);
        return new Cost(seconds, (double) (allocated() - before));
    }

    private static long allocated() {
        return Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds()))
                .sum();
    }

    private void answer(String scenario) {
        Deadline deadline = new Deadline(System.nanoTime() + Math.round(limit * 1e9));
        Outcome outcome = Job.prepare(Standard.CATALOG, Request.of(ScenarioText.of("scaling", scenario)))
                .collect(deadline);
        if (outcome.verdict() == Verdict.INTERRUPTED) {
            throw new NoAnswer("given up after " + Figures.time(limit));
        } else if (outcome.results().get(0).finding() instanceof Finding.Unanswered unanswered) {
            throw new NoAnswer(unanswered.status() + ": " + unanswered.reason());
        }
    }

    private static void print(List<String> row) {
        System.out.println("%-32s %-8s %-7s %-20s %-16s %-16s %s".formatted(row.toArray()));
    }

    private record Deadline(long nanoTime) implements Progress {
        @Override
        public void report(double fraction) {}

        @Override
        public boolean isCancelled() {
            return System.nanoTime() - nanoTime > 0;
        }
    }
}
