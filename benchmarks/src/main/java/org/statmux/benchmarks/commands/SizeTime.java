package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.statmux.benchmarks.commands.Launcher.Cost;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.Machine;
import org.statmux.benchmarks.measure.Program;
import org.statmux.benchmarks.measure.Stopwatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures a confirmed {@code size}, from the shell to the answer. */
@Command(
        name = "size",
        description = {
            "Builds the distribution, and times `statmux size SCENARIO --find capacity --strict` in turn with `statmux"
                    + " run examples/voice-trunk.yaml`, so that both see the same machine. It exits with 1 if a size is"
                    + " not confirmed, if the median of the ratios is above 3, or if any process takes 300 MB. It needs"
                    + " GNU time (Debian's package time).",
            ""
        })
final class SizeTime implements Callable<Integer> {
    private static final double MOST_RATIO = 3;
    private static final double MOST_BYTES = 300e6;
    private static final String ROW = "%-18s %10s %12s %8s %12s%n";

    @Mixin
    private final Mixes mixes = new Mixes();

    @Option(names = "--target", paramLabel = "TARGET", description = "By default loss<=1e-6.")
    private String target = "loss<=1e-6";

    @Option(names = "--runs", paramLabel = "N", description = "Of each command for each scenario; by default 3.")
    private int runs = 3;

    private record Row(double ratio, double bytes) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Launcher.canMeasure()) {
            return 1;
        }
        try {
            Launcher launcher = Launcher.built();
            System.out.printf(Locale.ROOT, ROW, "scenario", "size", "voice-trunk", "ratio", "peak memory");
            return conclude(
                    mixes.files().stream().map(file -> measure(launcher, file)).toList());
        } catch (Program.Failure failure) {
            System.err.println(failure.getMessage());
            return 1;
        }
    }

    private Row measure(Launcher launcher, Path scenario) {
        String yardstick =
                Machine.checkout().resolve("examples/voice-trunk.yaml").toString();
        List<Cost> plain = new ArrayList<>();
        List<Cost> sized = new ArrayList<>();
        do {
            plain.add(launcher.measure("run", yardstick));
            sized.add(launcher.measure(
                    "size", scenario.toString(), "--find", "capacity", "--target", target, "--strict"));
        } while (sized.size() < runs);
        double seconds = Cost.median(sized).seconds();
        double base = Cost.median(plain).seconds();
        Row row = new Row(
                seconds / base, sized.stream().mapToDouble(Cost::bytes).max().orElseThrow());
        System.out.printf(
                Locale.ROOT,
                ROW,
                scenario.getFileName(),
                Figures.time(seconds),
                Figures.time(base),
                Figures.factor(row.ratio),
                Figures.memory(row.bytes));
        return row;
    }

    private static int conclude(List<Row> rows) {
        double ratio = Stopwatch.median(rows.stream().mapToDouble(Row::ratio));
        double bytes = rows.stream().mapToDouble(Row::bytes).max().orElseThrow();
        System.out.printf(
                "%nThe median ratio is %s (target: at most %s), and the most memory %s (target: under %s).%n",
                Figures.factor(ratio), Figures.factor(MOST_RATIO), Figures.memory(bytes), Figures.memory(MOST_BYTES));
        return ratio <= MOST_RATIO && bytes < MOST_BYTES ? 0 : 1;
    }
}
