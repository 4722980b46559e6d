package org.statmux.benchmarks.peers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.statmux.benchmarks.measure.Program;

/**
 * One run of a peer's driver.
 *
 * @param setting how the peer was set
 * @param reading its answer
 * @param cost the seconds for each of the reading's units, by the driver's clock, so without start-up
 * @param version the peer's version and libraries, if the driver tells them
 */
record Trial(Contest.Setting setting, Reading reading, double cost, String version) {
    /** Runs a driver, which prints lines of the form {@code key: text}. */
    static Trial of(Contest.Setting setting) {
        Map<String, String> fields = new HashMap<>();
        Program.run(setting.driver())
                .lines()
                .map(line -> line.split(": ", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> fields.put(parts[0], parts[1]));
        List<Double> values = numbers(fields.getOrDefault("values", ""));
        Reading reading = new Reading(
                values,
                numbers(fields.getOrDefault("half-width", "0 ".repeat(values.size()))),
                number(fields.getOrDefault("cells", "1")));
        // OpenBLAS prints the line Core.
        String kernel = fields.containsKey("Core") ? ", OpenBLAS kernel " + fields.get("Core") : "";
        double cost = number(fields.getOrDefault("seconds", "")) / reading.units();
        return new Trial(setting, reading, cost, fields.getOrDefault("version", "") + kernel);
    }

    private static List<Double> numbers(String words) {
        return Arrays.stream(words.split(" "))
                .filter(word -> !word.isEmpty())
                .map(Trial::number)
                .toList();
    }

    /** What is no number agrees with nothing. */
    private static double number(String word) {
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
