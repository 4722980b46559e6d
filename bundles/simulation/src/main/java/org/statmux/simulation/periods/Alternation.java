package org.statmux.simulation.periods;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.PhaseType;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.traffic.Chain;
import org.statmux.simulation.traffic.Inflow;

/** A class of fluids that alternate between two rates, with the chain that stands in for them in steering. */
public final class Alternation {
    /** The phases of state 0, and then those of state 1. */
    public final Chain steering;
    /** A chain with the two states alone, which has their rates and their shares of the time. */
    public final Chain outline;

    /** For each state, the hazard of a whole period, and of what is left of one at a random instant. */
    final CumulativeHazard[] whole = new CumulativeHazard[2];

    final CumulativeHazard[] residual = new CumulativeHazard[2];
    /** For each state, the chances of the steering chain's phases on entering it, and at a random instant in it. */
    final double[][] entering = new double[2][];

    private final double[][] occupying = new double[2][];

    private Alternation(RenewalKernel kernel, long copies, double capacity) {
        List<Distribution> periods = List.of(kernel.sojourn(0, 1), kernel.sojourn(1, 0));
        List<PhaseType> fits = periods.stream()
                .map(period ->
                        period instanceof Exponential ? period.phaseType().orElseThrow() : PhaseFit.of(period))
                .toList();
        int[] first = {
            0, fits.get(0).phases(), fits.get(0).phases() + fits.get(1).phases()
        };
        double[][] generator = new double[first[2]][first[2]];
        double[] rates = new double[first[2]];
        for (int state = 0; state < 2; state++) {
            Distribution period = periods.get(state);
            whole[state] = new CumulativeHazard(age -> period.survival(age / capacity), period.mean() * capacity);
            residual[state] = new CumulativeHazard(
                    age -> Math.min(1, period.excess(age / capacity) / period.mean()), period.mean() * capacity);
            PhaseType own = fits.get(state);
            entering[state] = new double[first[2]];
            for (int phase = 0; phase < own.phases(); phase++) {
                double[] row = generator[first[state] + phase];
                for (int to = 0; to < own.phases(); to++) {
                    row[first[state] + to] = own.move(phase, to);
                }
                for (int to = 0; to < fits.get(1 - state).phases(); to++) {
                    row[first[1 - state] + to] =
                            own.exit(phase) * fits.get(1 - state).initial(to);
                }
                row[first[state] + phase] = -Arrays.stream(row).sum();
                rates[first[state] + phase] = kernel.rates()[state];
                entering[state][first[state] + phase] = own.initial(phase);
            }
        }
        steering = Chain.of(MarkovRate.of(generator, rates), copies, Emission.FLUID, capacity);
        double up = 1 / periods.get(0).mean();
        double down = 1 / periods.get(1).mean();
        outline = Chain.of(
                MarkovRate.of(new double[][] {{-up, up}, {down, -down}}, kernel.rates()),
                copies,
                Emission.FLUID,
                capacity);
        for (int state = 0; state < 2; state++) {
            occupying[state] = new double[first[2]];
            for (int phase = first[state]; phase < first[state + 1]; phase++) {
                occupying[state][phase] = steering.stationary()[phase] / outline.stationary()[state];
            }
        }
    }

    /** Returns whether a class is such a one, and no chain itself. */
    public static boolean describes(Inflow inflow) {
        return inflow.chain().isEmpty()
                && inflow.isFluid()
                && inflow.model() instanceof RenewalKernel kernel
                && kernel.states() == 2
                && kernel.transition(0, 1) == 1
                && kernel.transition(1, 0) == 1;
    }

    /** Returns the class as an alternation, if that {@link #describes} it. */
    public static Optional<Alternation> of(Inflow inflow, double capacity) {
        return describes(inflow)
                ? Optional.of(new Alternation((RenewalKernel) inflow.model(), inflow.copies(), capacity))
                : Optional.empty();
    }

    /** Averages something of the steering chain's phases over each state. */
    public double[] byState(double[] byPhase) {
        return new double[] {Matrices.dot(occupying[0], byPhase), Matrices.dot(occupying[1], byPhase)};
    }
}
