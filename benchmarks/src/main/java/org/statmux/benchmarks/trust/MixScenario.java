package org.statmux.benchmarks.trust;

import static org.statmux.benchmarks.Standard.CATALOG;
import static org.statmux.benchmarks.trust.Wording.number;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.statmux.benchmarks.trust.MixSources.Drawn;
import org.statmux.formats.input.Request;
import org.statmux.runner.scenario.Target;

/**
 * The mix with a given seed, and what a planner asks of it. No method has a say in it, so a seed means the same in
 * every build.
 *
 * @param find what {@code size} seeks
 * @param subject what the target limits, such as {@code voice.loss}
 * @param limit the target's limit, as typed
 */
record MixScenario(long seed, MixKind kind, Ask ask, String text, String find, String subject, String limit) {
    /** A kind of question. */
    enum Ask {
        LOSS("capacity for a loss"),
        CLASS_LOSS("capacity for a class's loss"),
        OVERFLOW("capacity for an overflow"),
        DELAY("capacity for a delay quantile"),
        COUNT("count for a loss"),
        BUFFER("buffer for a loss");

        final String label;

        Ask(String label) {
            this.label = label;
        }
    }

    /** How much less safe than the value found a value must be to be sure to miss. */
    private static final double ALLOWANCE = 1.03;

    static MixScenario of(long seed) {
        MixKind kind = MixKind.of(seed);
        Dice dice = new Dice(seed);
        List<Drawn> classes = new MixSources(seed, dice, kind).draw();
        Ask ask = dice.chance(0.6) ? Ask.LOSS : dice.oneOf(List.of(Ask.values()));
        double buffer = dice.between(kind == MixKind.CELLS ? 2 : 0.5, 100);
        double rarity = dice.between(kind.rarestTarget, 1e-3);
        String half = number(buffer / 2) + " ms";
        String quantile = dice.oneOf(List.of("0.999", "0.9999", "0.99999"));
        // Deviations above the mean rate: about enough without a buffer, or too few where one is sought.
        double deviations = Math.sqrt(-2 * Math.log(rarity)) * (ask == Ask.BUFFER ? 0.5 : 1.2);
        double capacity = 1.05 * classes.stream().mapToDouble(Drawn::total).sum()
                + deviations
                        * Math.sqrt(
                                classes.stream().mapToDouble(Drawn::variance).sum());
        String text = "link: {capacity: %s, buffer: %s ms%s}\nsources:\n%s"
                        .formatted(
                                MixSources.rate(capacity),
                                number(buffer),
                                kind == MixKind.CELLS ? ", cell: 1500 B" : "",
                                classes.stream().map(Drawn::line).collect(Collectors.joining()))
                + switch (ask) {
                    case OVERFLOW -> "metrics: [overflow]\nlevels: [" + half + "]\n";
                    case DELAY -> "metrics: [delay-quantile]\nquantiles: [" + quantile + "]\n";
                    default -> "metrics: [loss]\n";
                };
        String find = switch (ask) {
            case BUFFER -> "buffer";
            case COUNT ->
                "count:"
                        + classes.stream()
                                .max(Comparator.comparingDouble(Drawn::variance))
                                .orElseThrow()
                                .name();
            default -> "capacity";
        };
        String subject = switch (ask) {
            case CLASS_LOSS -> dice.oneOf(classes).name() + ".loss";
            case OVERFLOW -> "overflow(" + half + ")";
            case DELAY -> "delay-quantile(" + quantile + ")";
            default -> "loss";
        };
        return new MixScenario(seed, kind, ask, text, find, subject, ask == Ask.DELAY ? half : number(rarity));
    }

    String target() {
        return subject + "<=" + limit;
    }

    List<Target> targets() {
        return search("auto").prepare(CATALOG).heading().goal().orElseThrow().targets();
    }

    /** Returns the scenario under the command that sizes it. */
    String shown() {
        return "# " + command() + "\n" + text;
    }

    String command() {
        return "size --find " + find + " --target '" + target() + "'";
    }

    Request search(String method) {
        return Runs.request(text, method).seeking(find, List.of(target()));
    }

    /** Returns a run with this value, in the base units, for what is sought. */
    Request at(double value, String method) {
        return Runs.request(text, method).withOverrides(List.of(setting(value)));
    }

    String setting(double value) {
        String digits = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        String work = digits + (kind == MixKind.CELLS ? " cells" : " B");
        return switch (ask) {
            case COUNT -> "sources." + find.substring(find.indexOf(':') + 1) + ".count=" + digits;
            case BUFFER -> "link.buffer=" + work;
            default -> "link.capacity=" + work + "/s";
        };
    }

    /** Returns the nearest value that must miss the target if the one found is within 3% of the best. */
    double lessSafe(double found) {
        if (ask == Ask.COUNT) {
            return Math.floor(found * ALLOWANCE) + 1;
        }
        return ask == Ask.BUFFER && kind == MixKind.CELLS ? Math.ceil(found / ALLOWANCE) - 1 : found / ALLOWANCE;
    }
}
