package org.statmux.benchmarks.trust;

import static org.statmux.benchmarks.trust.Wording.number;

import java.util.ArrayList;
import java.util.List;

/** Draws classes of traffic such as access and campus links carry. Rates are in Mb/s, and times in ms. */
final class MixSources {
    /**
     * A class.
     *
     * @param model the model and its parameters
     * @param mean the mean rate of one copy
     * @param peak the rate of one copy in a burst
     */
    record Drawn(String name, int count, String model, double mean, double peak) {
        String line() {
            return "  - {name: %s, count: %s, model: %s}\n".formatted(name, count, model);
        }

        double total() {
            return count * mean;
        }

        double variance() {
            return total() * (peak - mean);
        }
    }

    /** An application, with typical figures that each draw varies. */
    private record Application(String name, double peak, double on, double off) {}

    private static final List<Application> APPLICATIONS = List.of(
            new Application("voice", 0.064, 400, 800),
            new Application("meetings", 2, 1600, 1000),
            new Application("streams", 14, 1100, 5000),
            new Application("web", 14, 120, 12_000),
            new Application("backup", 50, 25_000, 250_000),
            new Application("rpc", 300, 0.9, 250),
            new Application("sensors", 0.3, 100, 25_000),
            new Application("cameras", 9, 11, 50),
            new Application("games", 1, 40, 100),
            new Application("sync", 35, 2000, 120_000));

    private static final List<String> PACKETS = List.of(
            "1500 B",
            "200 B",
            "{distribution: table, values: [40 B, 576 B, 1500 B], probabilities: [0.583333, 0.333333, 0.083334]}",
            "{distribution: exponential, mean: 800 B}",
            "64000 B");
    private static final List<Double> PACKET_BYTES = List.of(1500.0, 200.0, 340.3, 800.0, 64_000.0);
    private static final int MOST_COPIES = 20_000;

    private final long seed;
    private final Dice dice;
    private final MixKind kind;
    /** The typical mean rate of a class. */
    private final double scale;

    private final List<Application> unused = new ArrayList<>(APPLICATIONS);

    MixSources(long seed, Dice dice, MixKind kind) {
        this.seed = seed;
        this.dice = dice;
        this.kind = kind;
        this.scale = dice.between(4, kind == MixKind.CELLS || kind == MixKind.TRACES ? 30 : 200);
    }

    List<Drawn> draw() {
        boolean isTracesAlone = kind == MixKind.TRACES && dice.chance(0.5);
        int special = dice.whole(1, 2);
        int classes = isTracesAlone ? special : kind == MixKind.FEW ? 3 : dice.whole(3, 10);
        List<Drawn> drawn = new ArrayList<>();
        for (int index = 0; index < classes; index++) {
            drawn.add(index < special ? special(index) : onOff("exponential", "exponential"));
        }
        return drawn;
    }

    private Drawn special(int index) {
        return switch (kind) {
            case ON_OFF, FEW, CELLS -> onOff("exponential", "exponential");
            case BATCHES -> batches("packets" + index);
            case HEAVY_TAILS -> {
                String tail = dice.oneOf(List.of("pareto", "pareto", "lognormal", "weibull"));
                yield onOff(tail, dice.chance(0.3) ? tail : "exponential");
            }
            case REGULAR ->
                onOff(dice.oneOf(List.of("erlang", "deterministic")), dice.oneOf(List.of("erlang", "exponential")));
            case CHAINS -> dice.chance(0.5) ? moments("video", index, 1) : chain("adaptive" + index);
            case TRACES -> SyntheticTrace.draw(dice, seed, "sites" + index);
            case GAUSSIAN -> moments("gaussian", index, 100);
        };
    }

    private Drawn onOff(String onKind, String offKind) {
        Application usual = unused.remove(dice.whole(0, unused.size() - 1));
        double peak = varied(usual.peak);
        double on = varied(usual.on);
        double off = varied(usual.off);
        double mean = peak * on / (on + off);
        String model = "on-off, peak: %s, on-period: %s, off-period: %s%s"
                .formatted(
                        rate(peak),
                        period(onKind, on),
                        period(offKind, off),
                        kind == MixKind.CELLS ? ", emit: poisson" : "");
        return new Drawn(usual.name, copies(mean), model, mean, peak);
    }

    private String period(String distribution, double mean) {
        String start = "{distribution: " + distribution + ", mean: " + number(mean) + " ms";
        return switch (distribution) {
            case "exponential" -> number(mean) + " ms";
            case "erlang" -> start + ", stages: " + dice.whole(2, 6) + "}";
            case "pareto" -> start + ", shape: " + dice.between(1.3, 2.8) + "}";
            case "lognormal" -> start + ", scv: " + dice.between(1.5, 20) + "}";
            case "weibull" -> start + ", shape: " + dice.between(0.4, 0.8) + "}";
            default -> start + "}";
        };
    }

    private Drawn batches(String name) {
        int size = dice.whole(0, PACKETS.size() - 1);
        double megabits = PACKET_BYTES.get(size) * 8e-6;
        double peak = dice.between(1, 20);
        String perSecond = number(Dice.rounded(peak / megabits));
        if (dice.chance(0.4)) {
            String model = "poisson, rate: %s, batch: %s".formatted(perSecond, PACKETS.get(size));
            return new Drawn(name, copies(peak), model, peak, peak);
        }
        double ends = dice.between(1, 100);
        double starts = Dice.rounded(ends / dice.between(2, 30));
        double mean = peak * starts / (starts + ends);
        String model = "markov, generator: [[-%1$s, %1$s], [%2$s, -%2$s]], rates: [0, %3$s], batch: %4$s"
                .formatted(starts, ends, perSecond, PACKETS.get(size));
        return new Drawn(name, copies(mean), model, mean, peak);
    }

    /** A player that idles, fills its buffer and then streams, in that order, so the chain is not reversible. */
    private Drawn chain(String name) {
        double peak = dice.between(5, 40);
        double steady = Dice.rounded(peak * dice.between(0.1, 0.5));
        double wakes = dice.between(0.05, 0.5);
        double fills = dice.between(0.5, 10);
        double stops = dice.between(0.1, 2);
        double mean = (peak / fills + steady / stops) / (1 / wakes + 1 / fills + 1 / stops);
        String model =
                "markov, generator: [[-%1$s, %1$s, 0], [0, -%2$s, %2$s], [%3$s, 0, -%3$s]], rates: [0, %4$s, %5$s]"
                        .formatted(wakes, fills, stops, rate(peak), rate(steady));
        return new Drawn(name, copies(mean), model, mean, peak);
    }

    private Drawn moments(String model, int index, int leastCopies) {
        double mean = dice.between(1, 8);
        double spread = dice.between(0.2, 0.8);
        String text = "%s, mean: %s, std-dev: %s, decay: %s"
                .formatted(model, rate(mean), rate(mean * spread), dice.between(1, 20));
        return new Drawn(model + index, Math.max(leastCopies, copies(mean)), text, mean, mean * (1 + spread * spread));
    }

    private int copies(double mean) {
        return kind == MixKind.FEW
                ? dice.whole(2, 6)
                : (int) Math.min(MOST_COPIES, Math.ceil(Dice.rounded(scale * dice.between(0.15, 4) / mean)));
    }

    private double varied(double usual) {
        return dice.between(usual / 2, usual * 2);
    }

    static String rate(double megabits) {
        return number(Dice.rounded(megabits)) + " Mb/s";
    }
}
