package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** The command {@code benchmarks/trust}; that script lists its arguments. */
public final class Audit {
    private static final long USUAL_SCENARIOS = 3000;
    private static final long USUAL_MIXES = 300;
    private static final long USUAL_NETWORKS = 100;

    private Audit() {}

    public static void main(String[] arguments) {
        String command = arguments.length > 0 ? arguments[0] : "all";
        long first = arguments.length > 1 && arguments[1].matches("\\d+") ? Long.parseLong(arguments[1]) : 1;
        switch (command) {
            case "all", "analytic" -> {
                long last = arguments.length > 2
                        ? Long.parseLong(arguments[2])
                        : arguments.length > 1 ? first : USUAL_SCENARIOS;
                System.exit(audit(first, last, command.equals("all")) ? 0 : 1);
            }
            case "mixes" -> {
                long last = arguments.length > 2
                        ? Long.parseLong(arguments[2])
                        : arguments.length > 1 ? first : USUAL_MIXES;
                System.exit(auditMixes(first, last, arguments.length > 3 ? arguments[3] : "") ? 0 : 1);
            }
            case "networks" -> {
                long last = arguments.length > 2
                        ? Long.parseLong(arguments[2])
                        : arguments.length > 1 ? first : USUAL_NETWORKS;
                NetworkAudit.run(first, last);
            }
            case "show-mix" -> System.out.print(MixScenario.of(first).shown());
            case "errors" -> Tables.print(arguments.length > 1 ? arguments[1] : "all");
            case "show" ->
                System.out.print(
                        Subject.of(first).text(arguments.length > 2 ? Wording.valueOf(arguments[2]) : Wording.PLAIN));
            default -> {
                System.err.println("usage: benchmarks/trust [all|analytic [FIRST [LAST]] | show SEED [WORDING] | errors"
                        + " | mixes [FIRST [LAST [KIND]]] | show-mix SEED | networks [FIRST [LAST]]]");
                System.exit(2);
            }
        }
    }

    private static boolean auditMixes(long first, long last, String kind) {
        List<MixScenario> mixes = LongStream.rangeClosed(first, last)
                .filter(seed -> MixKind.of(seed).label.contains(kind))
                .mapToObj(MixScenario::of)
                .toList();
        if (mixes.isEmpty()) {
            System.err.println("none of these seeds is a mix of that kind");
            return false;
        }
        Tally tally = new Tally(System.out::println);
        new MixAudit(tally).run(mixes);
        return !tally.counts().containsKey("faults");
    }

    private static boolean audit(long first, long last, boolean simulates) {
        Tally tally = new Tally(System.out::println);
        for (long seed = first; seed <= last; seed++) {
            Trial trial = new Trial(Subject.of(seed), tally).analyse();
            if (simulates) {
                trial.simulateAndSearch();
            }
            if (seed % 50 == 0) {
                System.err.println("done up to seed " + seed);
            }
        }
        tally.counts().forEach((what, count) -> System.out.printf(Locale.ROOT, "%7d %s%n", count, what));
        return !tally.counts().containsKey("faults");
    }
}
