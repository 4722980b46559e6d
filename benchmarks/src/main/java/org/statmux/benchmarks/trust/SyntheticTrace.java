package org.statmux.benchmarks.trust;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An invented capture of one site: trains of packets, whose lengths and gaps span several time scales. */
final class SyntheticTrace {
    private SyntheticTrace() {}

    /** Writes a trace to a file, and returns a class of 3 to 100 copies of it. */
    static MixSources.Drawn draw(Dice dice, long seed, String name) {
        int records = (int) dice.between(1000, 10_000);
        double peak = dice.between(5, 100);
        double longestTrain = dice.between(10, 300);
        double longestGap = dice.between(0.05, 2);
        double smallShare = dice.between(0.1, 0.6);
        List<String> rows = new ArrayList<>(List.of("time,bytes"));
        double time = 0;
        double megabits = 0;
        while (rows.size() <= records) {
            time += dice.between(longestGap / 300, longestGap);
            for (int left = (int) dice.between(1, longestTrain); left > 0; left--) {
                int bytes = dice.chance(smallShare) ? dice.whole(64, 600) : 1500;
                rows.add(String.format(Locale.ROOT, "%.6f,%d", time, bytes));
                megabits += bytes * 8e-6;
                time += bytes * 8e-6 / peak * dice.between(0.7, 1.4);
            }
        }
        Path file = TraceScenario.write("mix-" + seed + "-" + name, rows);
        String model = "trace, file: '%s', time-column: time, size-column: bytes, size-unit: B"
                .formatted(file.toString().replace("'", "''"));
        return new MixSources.Drawn(name, (int) dice.between(3, 100), model, megabits / time, peak);
    }
}
