package org.statmux.benchmarks.trust;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.statmux.benchmarks.measure.Stopwatch;

/** Audits the default answers for realistic mixes. Time is counted in events, so the figures repeat on any machine. */
final class MixAudit {
    private static final int TABLES_EVERY = 50;

    final MixFigures figures = new MixFigures();
    private final Coverage coverage = new Coverage();
    private final Tally tally;
    private int done;
    private int printed;

    MixAudit(Tally tally) {
        this.tally = tally;
    }

    /** Examines a mix on each core, and prints the tables now and then, and when the run is interrupted. */
    void run(List<MixScenario> mixes) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> printTables(mixes.size())));
        ExecutorService cores =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            CompletableFuture.allOf(mixes.stream()
                            .map(mix -> CompletableFuture.runAsync(
                                    () -> report(mix, Stopwatch.seconds(() -> examine(mix)), mixes.size()), cores))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            cores.shutdownNow();
        }
    }

    void examine(MixScenario mix) {
        MixRuns runs = new MixRuns(mix, tally);
        new MixValueCheck(mix, runs, figures, coverage).run(new MixSizeCheck(mix, runs, figures).run());
    }

    private synchronized void report(MixScenario mix, double seconds, int all) {
        done++;
        System.err.printf(
                Locale.ROOT,
                "%d of %d, %d processor seconds so far: seed %d in %.1f s (%s; %s)%n",
                done,
                all,
                ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toSeconds(),
                mix.seed(),
                seconds,
                mix.kind().label,
                mix.command());
        if (done % TABLES_EVERY == 0 || done == all) {
            printTables(all);
        }
    }

    private synchronized void printTables(int all) {
        if (printed < done) {
            printed = done;
            System.out.printf(
                    Locale.ROOT,
                    "%nAfter %d of %d mixes, with %d faults. Ratios are to the reference: the median, and the middle 80%%.%n%n",
                    done,
                    all,
                    tally.counts().getOrDefault("faults", 0));
            figures.print();
            coverage.print();
            System.out.println();
        }
    }
}
