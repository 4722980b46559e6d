package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.PhaseType;
import org.statmux.api.internal.Chains;
import org.statmux.api.traffic.AdditiveChain.Move;

/**
 * A semi-Markov rate as a sparse chain with a state for each phase. Unlike {@link PhaseExpansion} it takes any sojourn: a
 * {@link Coxian} stands in for one that has no phases, or very many.
 */
final class KernelChain {
    private static final int MOST_STAGES = 128;
    private static final int LEAST_STAGES = 16;

    /** Stages are added until they lengthen the variance of the sojourns by about one part in this many. */
    private static final double RESOLUTION = 64;

    /** The stages that all the stand-ins of one source share. */
    private static final int ALL_STAGES = 1024;

    private static final int ANY_SUCCESSOR = -1;

    /** A stay in a state, entered with some probability; its phases start at {@code offset} in the chain. */
    private record Stay(int state, int successor, double probability, double mean, PhaseType phases, int offset) {}

    private final RenewalKernel kernel;
    private final List<Stay> stays = new ArrayList<>();
    private int size;
    private boolean isExact = true;
    private double horizon = Double.POSITIVE_INFINITY;

    KernelChain(RenewalKernel kernel) {
        this.kernel = kernel;
        double variability = 0;
        int kinds = 0;
        for (int state = 0; state < kernel.states(); state++) {
            for (int to : successors(state)) {
                variability += chance(state, to) * sojourn(state, to).scv() * 2 / kernel.states();
                kinds++;
            }
        }
        int perMean = (int) Math.max(LEAST_STAGES, Math.min(MOST_STAGES, RESOLUTION / variability));
        perMean = Math.max(2, Math.min(perMean, ALL_STAGES / kinds));
        for (int state = 0; state < kernel.states(); state++) {
            for (int to : successors(state)) {
                Distribution sojourn = sojourn(state, to);
                Optional<PhaseType> exact = sojourn.phaseType().filter(type -> type.phases() <= MOST_STAGES);
                isExact &= exact.isPresent();
                horizon = exact.isPresent() ? horizon : Math.min(horizon, Coxian.horizon(sojourn));
                PhaseType phases = exact.isPresent() ? exact.get() : Coxian.of(sojourn, perMean);
                stays.add(new Stay(state, to, chance(state, to), sojourn.mean(), phases, size));
                size += phases.phases();
            }
        }
    }

    boolean isExact() {
        return isExact;
    }

    double horizon() {
        return horizon;
    }

    AdditiveChain chain() {
        double[] stateRates = kernel.rates();
        double[] shares = kernel.stationary();
        double[] rates = new double[size];
        double[] stationary = new double[size];
        List<Move> moves = new ArrayList<>();
        for (Stay stay : stays) {
            PhaseType phases = stay.phases();
            double share = shares[stay.state()] * stay.probability() * stay.mean() / kernel.meanSojourn(stay.state());
            double[] occupancy = occupancy(phases);
            for (int phase = 0; phase < phases.phases(); phase++) {
                int from = stay.offset() + phase;
                rates[from] = stateRates[stay.state()];
                stationary[from] = share * occupancy[phase];
                for (int to = 0; to < phases.phases(); to++) {
                    add(moves, from, stay.offset() + to, phases.move(phase, to));
                }
                for (Stay next : stays) {
                    double entering = phases.exit(phase) * chance(stay, next);
                    for (int to = 0; entering > 0 && to < next.phases().phases(); to++) {
                        add(
                                moves,
                                from,
                                next.offset() + to,
                                entering * next.phases().initial(to));
                    }
                }
            }
        }
        return new AdditiveChain(rates, stationary, moves, List.of());
    }

    private static void add(List<Move> moves, int from, int to, double rate) {
        if (rate > 0) {
            moves.add(new Move(from, to, rate, AdditiveChain.SILENT));
        }
    }

    /** Returns the share of a stay spent in each phase: the steady state of stays that follow each other. */
    private static double[] occupancy(PhaseType phases) {
        double[][] moves = new double[phases.phases()][phases.phases()];
        for (int i = 0; i < moves.length; i++) {
            for (int j = 0; j < moves.length; j++) {
                moves[i][j] = phases.move(i, j) + phases.exit(i) * phases.initial(j);
            }
        }
        return Chains.stationary(moves);
    }

    /** Returns the successors that need a stay of their own. */
    private List<Integer> successors(int state) {
        if (kernel.sojourn(state).isPresent()) {
            return List.of(ANY_SUCCESSOR);
        }
        List<Integer> successors = new ArrayList<>();
        for (int to = 0; to < kernel.states(); to++) {
            if (kernel.transition(state, to) > 0) {
                successors.add(to);
            }
        }
        return successors;
    }

    private Distribution sojourn(int state, int successor) {
        return successor == ANY_SUCCESSOR ? kernel.sojourn(state).orElseThrow() : kernel.sojourn(state, successor);
    }

    private double chance(int state, int successor) {
        return successor == ANY_SUCCESSOR ? 1 : kernel.transition(state, successor);
    }

    private double chance(Stay stay, Stay next) {
        if (stay.successor() == ANY_SUCCESSOR) {
            return kernel.transition(stay.state(), next.state()) * next.probability();
        }
        return stay.successor() == next.state() ? next.probability() : 0;
    }
}
