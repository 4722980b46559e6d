package org.statmux.benchmarks.commands;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.benchmarks.SweepBenchmark;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.Stopwatch;
import org.statmux.formats.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Shows whether a sweep's memory grows with its points. */
@Command(
        name = "sweep-memory",
        description = "Runs the sweep of SweepBenchmark (dbmap2, to CSV) at several lengths, and prints the most heap"
                + " that is still in use after a full collection, of ten made along the way.")
final class SweepMemory implements Runnable {
    @Parameters(paramLabel = "POINTS", description = "The lengths; by default 1000 10000 100000.")
    private List<Integer> lengths = List.of(1000, 10_000, 100_000);

    @Override
    public void run() {
        TextTable table = new TextTable(1).add("points", "heap in use", "time");
        for (int points : lengths) {
            HeapWatch watch = new HeapWatch();
            double seconds = Stopwatch.seconds(() -> SweepBenchmark.sweep(points, watch));
            table.add(String.valueOf(points), Figures.memory((double) watch.most), Figures.time(seconds));
        }
        System.out.print(table.render(""));
    }

    private static final class HeapWatch implements Progress {
        private int tenths;
        private long most;

        @Override
        public void report(double fraction) {
            if (10 * fraction >= tenths + 1) {
                tenths++;
                most = Math.max(most, Heap.inUse());
            }
        }

        @Override
        public boolean isCancelled() {
            return false;
        }
    }
}
