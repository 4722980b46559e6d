package org.statmux.simulation.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.traffic.TiltedChain;
import org.statmux.simulation.traffic.Twist;

/** Cuts the twist that a tilted window calls for, which changes all the time, into stages in which it is constant. */
final class Schedules {
    /** A twist is kept while that adds less than this to the variance of the logarithm of a run's weight. */
    private static final double NEGLIGIBLE_VARIANCE = 0.004;

    private static final double GREATEST_DISTANCE = 0.2;
    private static final int PIECES_PER_OCTAVE = 16;

    /** The most arrivals that lifting adds to a window on average. The variance grows by at most its exponential. */
    private static final double LIFTED_ARRIVALS = 0.3;

    private final Exponents exponents;
    private final WindowGrid windows;
    private final double horizon;
    private final List<TiltedChain> untilted;
    private final double[] moveRates;

    /**
     * The twists from some time on.
     *
     * @param before how long before the observation the stage begins
     * @param theta the tilt of the work and the service
     * @param twists one for each chain; the same object as in the stage before if it stays
     */
    record Stage(double before, double theta, List<Twist> twists) {}

    /** A time that begins so long before the observation, with the indices of the preferences at its two ends. */
    private record Piece(double before, double duration, int from, int to) {}

    /** Takes the sources' own motions from the exponents, and the windows of tilts from the grid. */
    Schedules(Exponents exponents, WindowGrid windows, double horizon) {
        this.exponents = exponents;
        this.windows = windows;
        this.horizon = horizon;
        this.untilted = exponents.chains.stream()
                .map(chain -> new TiltedChain(chain, 0))
                .toList();
        this.moveRates = exponents.chains.stream()
                .mapToDouble(chain -> chain.copies() * chain.fastestChange())
                .toArray();
    }

    List<Stage> plain() {
        return List.of(
                new Stage(horizon, 0, exponents.chains.stream().map(Twist::none).toList()));
    }

    /** Returns the stages for a tilt in one window: the sources first gather in the states that will suit it. */
    List<Stage> of(double theta, List<Exponents.Preferences> preferences, int window) {
        WindowGrid grid = exponents.grid;
        double length = windows.length(window);
        int steps = 0;
        while (steps < grid.last() && length + grid.length(steps) < horizon) {
            steps++;
        }
        List<double[][]> approach = new ArrayList<>();
        for (int chain = 0; chain < untilted.size(); chain++) {
            approach.add(exponents.motions.get(chain).sweep(preferences.get(chain).byWindow[window], steps).vectors);
        }
        List<Stage> stages = new ArrayList<>();
        for (int step = steps; step > 0; step--) {
            double before = Math.min(horizon, length + grid.length(step));
            append(
                    stages,
                    new Piece(before, grid.length(step) - grid.length(step - 1), step, step - 1),
                    0,
                    untilted,
                    approach);
        }
        List<TiltedChain> lifted = preferences.stream()
                .map(own -> own.chain.lifted(LIFTED_ARRIVALS / (length * untilted.size())))
                .toList();
        List<double[][]> inWindow =
                preferences.stream().map(own -> own.byWindow).toList();
        int from = window;
        while (from > 0) {
            int to = from - stride(from);
            Piece piece = new Piece(windows.length(from), windows.length(from) - windows.length(to), from, to);
            append(stages, piece, theta, lifted, inWindow);
            from = to;
        }
        return List.copyOf(stages);
    }

    /** Near the observation, a strong tilt can favour other states from one slot or step to the next. */
    private int stride(int window) {
        return windows.power(window) == 0 ? 1 : Math.max(1, windows.perOctave() / PIECES_PER_OCTAVE);
    }

    private void append(
            List<Stage> stages, Piece piece, double theta, List<TiltedChain> chains, List<double[][]> preferences) {
        boolean continues = !stages.isEmpty() && stages.get(stages.size() - 1).theta() == theta;
        List<Twist> earlier = continues ? stages.get(stages.size() - 1).twists() : List.of();
        double duration = piece.duration();
        List<Twist> twists = new ArrayList<>();
        for (int chain = 0; chain < chains.size(); chain++) {
            double[] end = preferences.get(chain)[piece.to()];
            // A slot's move is judged by the slots that are left after it.
            double[] start = exponents.setting.isSlotted() && duration == 1
                    ? end
                    : preferences.get(chain)[piece.from()];
            double[] middle = new double[end.length];
            Arrays.setAll(middle, state -> Math.sqrt(start[state] * end[state]));
            double distance = continues ? earlier.get(chain).distanceTo(middle) : Double.POSITIVE_INFINITY;
            boolean stays = distance < GREATEST_DISTANCE
                    && moveRates[chain] * duration * distance * distance < NEGLIGIBLE_VARIANCE;
            twists.add(stays ? earlier.get(chain) : new Twist(chains.get(chain), middle));
        }
        if (!twists.equals(earlier)) {
            stages.add(new Stage(piece.before(), theta, twists));
        }
    }
}
