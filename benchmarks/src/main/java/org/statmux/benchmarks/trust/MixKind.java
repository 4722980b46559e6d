package org.statmux.benchmarks.trust;

/** What a mix holds beside exponential on-off fluids. */
enum MixKind {
    ON_OFF("on-off", 42, 1e-9),
    /** So few sources that an exact method is the reference. */
    FEW("a few on-off sources", 6, 1e-9),
    BATCHES("Poisson and modulated batches", 10, 1e-9),
    HEAVY_TAILS("Pareto, lognormal or Weibull periods", 11, 1e-9),
    REGULAR("Erlang or fixed periods", 7, 1e-9),
    CHAINS("Markov chains and video", 7, 1e-9),
    /** A trace says little of what is rarer than its own records. */
    TRACES("copies of traces", 9, 1e-5),
    CELLS("Poisson cells", 5, 1e-9),
    /** The reference is the simulator's stand-in of two-state sources, thousands of them here. */
    GAUSSIAN("Gaussian, against a stand-in", 3, 1e-9);

    final String label;
    final double rarestTarget;
    private final int percent;

    MixKind(String label, int percent, double rarestTarget) {
        this.label = label;
        this.percent = percent;
        this.rarestTarget = rarestTarget;
    }

    static MixKind of(long seed) {
        int left = new Dice(Long.reverse(seed)).whole(1, 100);
        for (MixKind kind : values()) {
            left -= kind.percent;
            if (left <= 0) {
                return kind;
            }
        }
        throw new IllegalStateException("the kinds' shares do not add up");
    }
}
