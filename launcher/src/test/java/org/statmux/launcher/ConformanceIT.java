package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the cases in each {@code conformance/GROUP/expected.json} through the command line, in the real framework. */
class ConformanceIT {
    private static final Path GROUPS = Path.of("src/test/resources/conformance").toAbsolutePath();
    private static final List<String> COORDINATES = List.of("level", "time", "quantile");

    @AutoClose
    private static final Embedded STATMUX = new Embedded(Embedded.HOME, "run");

    @TestFactory
    List<DynamicTest> cases() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> groups = Files.list(GROUPS)) {
            for (Path group : groups.filter(Files::isDirectory).sorted().toList()) {
                Json cases = Json.parse(Files.readString(group.resolve("expected.json")));
                for (String name : cases.keys()) {
                    String label = group.getFileName() + "/" + name;
                    tests.add(dynamicTest(label, () -> Outcome.naming(label, () -> check(cases.get(name), group))));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static void check(Json expected, Path group) {
        List<String> args = new ArrayList<>(
                expected.get("args").items().stream().map(Json::text).toList());
        String file = group.resolve(args.get(1)).toString();
        args.set(1, file);
        args.addAll(List.of("--format", "json"));
        Outcome outcome = STATMUX.run(args.toArray(String[]::new));
        assertThat(outcome.exit())
                .as(outcome.err())
                .isEqualTo(expected.has("exit") ? (int) expected.get("exit").number() : 0);
        if (expected.has("mentions")) {
            // The file's name often holds the very word that the message must.
            String message = outcome.err().replace(file, "").toLowerCase(Locale.ROOT);
            expected.get("mentions").items().forEach(word -> assertThat(message).contains(word.text()));
            assertThat(outcome.err()).doesNotContain("\tat ");
            return;
        }
        Json answer = Json.parse(outcome.out());
        if (!args.get(0).equals("inspect")) {
            answer = answer.get("results").single();
            assertThat(answer.get("status").text()).isEqualTo("ok");
            for (String key : List.of("quality", "confirmed")) {
                if (expected.has(key)) {
                    assertThat(answer.get(key)).isEqualTo(expected.get(key));
                }
            }
        }
        for (Json want : expected.get("values").items()) {
            List<Json> rows = ownerOf(want, answer).get("values").items().stream()
                    .filter(row -> isSamePoint(want, row))
                    .toList();
            assertThat(rows).as("the rows for %s", want.value()).hasSize(1);
            checkValue(expected, want, rows.get(0));
        }
    }

    private static Json ownerOf(Json want, Json answer) {
        String key = want.has("class") ? "class" : "link";
        return want.has(key)
                ? answer.get(want.has("class") ? "classes" : "links").items().stream()
                        .filter(owner -> owner.get("name").equals(want.get(key)))
                        .findFirst()
                        .orElseThrow()
                : answer;
    }

    private static boolean isSamePoint(Json want, Json row) {
        return want.get("metric").equals(row.get("metric"))
                && COORDINATES.stream()
                        .allMatch(key -> want.has(key)
                                ? row.has(key)
                                        && Math.abs(want.get(key).number()
                                                        - row.get(key).number())
                                                <= 1e-9 * want.get(key).number()
                                : !row.has(key));
    }

    private static void checkValue(Json expected, Json want, Json row) {
        String what = row.value() + ", expected " + want.value();
        double reference = want.get("value").number();
        double value = row.get("value").number();
        if (expected.has("interval")) {
            double low = row.get("low").number();
            double high = row.get("high").number();
            double halfWidth = (high - low) / 2;
            assertThat(value).as(what).isBetween(low, high).isCloseTo(reference, within(2.5 * halfWidth));
            assertThat(halfWidth)
                    .as(what)
                    .isLessThanOrEqualTo(expected.get("interval").number() * reference);
        } else if (expected.has("ratio")) {
            List<Json> ends = (want.has("ratio") ? want : expected).get("ratio").items();
            assertThat(value / reference)
                    .as(what)
                    .isBetween(ends.get(0).number(), ends.get(1).number());
        } else {
            double tolerance = expected.get("tolerance").number();
            assertThat(value / reference).as(what).isBetween(1 - tolerance, 1 + tolerance);
        }
    }
}
