package org.statmux.simulation.backward;

import java.util.List;
import java.util.stream.IntStream;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.loops.TiltedLoop;
import org.statmux.simulation.loops.WindowWork;

/** The sources over one grid of windows: their exponents, and each trace's work in each window. */
final class Steering {
    final States states;
    final Exponents exponents;
    /** By window, and then by trace. */
    private final List<List<WindowWork>> traces;

    Steering(States states, WindowGrid grid) {
        this.states = states;
        traces = IntStream.rangeClosed(0, grid.last())
                .mapToObj(window -> states.loops.stream()
                        .map(loop -> new WindowWork(loop, grid.length(window)))
                        .toList())
                .toList();
        exponents = Exponents.backwards(states.steered, states.steering, this::traceCumulants, grid);
    }

    List<TiltedLoop> tiltedLoops(int window, double theta) {
        return traces.get(window).stream()
                .map(work -> new TiltedLoop(work, theta))
                .toList();
    }

    private double[] traceCumulants(double theta) {
        double[] cumulants = new double[traces.size()];
        for (int window = 1; window < cumulants.length; window++) {
            for (WindowWork work : traces.get(window)) {
                cumulants[window] += work.cumulant(theta);
            }
        }
        return cumulants;
    }
}
