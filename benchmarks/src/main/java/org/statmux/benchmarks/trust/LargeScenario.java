package org.statmux.benchmarks.trust;

import java.util.List;

/** A scenario of the size that planners bring, with levels whose probabilities reach from about 1e-4 to 1e-30. */
final class LargeScenario {
    private enum Family {
        /** Hundreds of sources in one class. */
        CROWD,
        CLASSES,
        /** Dozens of phases in each source. */
        PHASES,
        /** A chain of dozens of states with no structure. */
        CHAIN,
        /** Dozens of sources with short bursts, beside batches. */
        CELLS
    }

    private final Dice dice;
    private final Wording wording;
    private final Family family;
    private final String sources;
    private final String load;

    private LargeScenario(long seed, Wording wording) {
        this.dice = new Dice(seed);
        this.wording = wording;
        this.family = dice.oneOf(List.of(Family.values()));
        this.sources = "sources:\n" + sources(new RandomSources(dice, wording, family == Family.CELLS ? 6 : 12));
        this.load = "load: " + (family == Family.CROWD ? dice.between(0.75, 0.97) : dice.between(0.55, 0.9));
    }

    static String text(long seed, Wording wording) {
        return new LargeScenario(seed, wording).text(new LargeScenario(seed, Wording.PLAIN).decayRate());
    }

    private String sources(RandomSources draws) {
        return switch (family) {
            case CROWD -> wording.classes("s0", (int) dice.between(100, 1000), draws.source("on-off", 1));
            case CLASSES ->
                wording.classes("s0", dice.whole(5, 30), draws.source("on-off", 1))
                        + wording.classes(
                                "s1", dice.whole(2, 12), draws.source(dice.oneOf(List.of("on-off", "video")), 2.7));
            case PHASES ->
                wording.classes("s0", 1, draws.erlangOnOff(3, 20))
                        + wording.classes("s1", dice.whole(1, 3), draws.source("on-off", 1));
            case CHAIN ->
                wording.classes("s0", 1, draws.markov(dice.whole(12, 60), 3, false))
                        + wording.classes("s1", dice.whole(0, 2), draws.source("on-off", 1));
            case CELLS ->
                wording.classes("s0", dice.whole(8, 30), draws.source("on-off", 1))
                        + wording.classes("s1", dice.whole(0, 1), draws.source("poisson", 1));
        };
    }

    /** Returns 1 if the tail is not exponential. The rate only places the levels. */
    private double decayRate() {
        String text = wording.link(load, Double.POSITIVE_INFINITY) + sources + "metrics: [decay-rate]\n";
        double rate = Probe.valueOf(Runs.request(text, family == Family.CELLS ? "bmmpp" : "descriptor:order=finite"))
                .orElse(0);
        return rate > 0 ? rate : 1;
    }

    private String text(double decayRate) {
        double top = Dice.rounded(dice.between(10, 70) / decayRate);
        double buffer = dice.chance(0.5) ? top : Double.POSITIVE_INFINITY;
        String question = dice.chance(0.8)
                ? "metrics: [overflow, loss, mean-queue, mean-delay]\n"
                : "metrics: [overflow, mean-queue]\ntimes: [" + wording.time(dice.between(3, 100)) + "]\n";
        return wording.link(load, buffer) + sources + wording.levels(top, 0, 0.37, 0.9) + question;
    }
}
