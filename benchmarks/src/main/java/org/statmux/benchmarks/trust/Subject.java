package org.statmux.benchmarks.trust;

import java.util.List;

/** The scenario with a given seed. */
record Subject(long seed, Kind kind) {
    /** A kind of scenario, with the time that it is given. */
    enum Kind {
        SMALL(0.02),
        TRACE(0.02),
        LARGE(0.5);

        /** A method that forecasts more seconds is passed over. */
        final double patience;

        Kind(double patience) {
            this.patience = patience;
        }
    }

    static Subject of(long seed) {
        int draw = new Dice(Long.reverse(seed)).whole(1, 100);
        return new Subject(seed, draw <= 5 ? Kind.LARGE : draw <= 15 ? Kind.TRACE : Kind.SMALL);
    }

    String text(Wording wording) {
        return switch (kind) {
            case SMALL -> SmallScenario.text(seed, wording);
            case TRACE -> TraceScenario.text(seed, wording);
            case LARGE -> LargeScenario.text(seed, wording);
        };
    }

    /** Returns one of some choices, which take turns from seed to seed. */
    <T> T inTurn(List<T> choices) {
        return choices.get(Math.floorMod(seed, choices.size()));
    }
}
