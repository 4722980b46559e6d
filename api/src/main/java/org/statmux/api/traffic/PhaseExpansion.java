package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.PhaseType;
import org.statmux.api.internal.Chains;
import org.statmux.api.traffic.AdditiveChain.Move;

/** Turns a semi-Markov process with phase-type sojourns into a Markov chain, with a state for each phase. */
final class PhaseExpansion {
    private static final int MAX_PHASES = 4000;
    private static final int ANY_SUCCESSOR = -1;

    /** A stay in a state, entered with some probability. It has a successor if its sojourn depends on that. */
    record Stay(int state, int successor, double probability, Distribution sojourn) {}

    /** The phases of a stay, which start at {@code offset} in the chain. */
    private record Block(Stay stay, PhaseType phases, int offset) {}

    private final RenewalKernel kernel;
    private final List<Block> blocks = new ArrayList<>();
    private int size;

    /** Starts a chain to which each of the kernel's {@link #stays} is then added. */
    PhaseExpansion(RenewalKernel kernel) {
        this.kernel = kernel;
    }

    /** Returns the dense chain, if every sojourn is of phase type and they have few enough phases. */
    static Optional<MarkovRate> of(RenewalKernel kernel) {
        if (kernel.states() == 1) {
            return Optional.of(MarkovRate.of(new double[1][1], kernel.rates(), kernel.parts()));
        }
        PhaseExpansion expansion = new PhaseExpansion(kernel);
        for (Stay stay : stays(kernel)) {
            Optional<PhaseType> phases = stay.sojourn().phaseType();
            if (phases.isEmpty() || expansion.size + phases.get().phases() > MAX_PHASES) {
                return Optional.empty();
            }
            expansion.add(stay, phases.get());
        }
        return Optional.of(expansion.dense());
    }

    static List<Stay> stays(RenewalKernel kernel) {
        List<Stay> stays = new ArrayList<>();
        for (int state = 0; state < kernel.states(); state++) {
            Optional<Distribution> common = kernel.sojourn(state);
            if (common.isPresent()) {
                stays.add(new Stay(state, ANY_SUCCESSOR, 1, common.get()));
                continue;
            }
            for (int to = 0; to < kernel.states(); to++) {
                if (kernel.transition(state, to) > 0) {
                    stays.add(new Stay(state, to, kernel.transition(state, to), kernel.sojourn(state, to)));
                }
            }
        }
        return stays;
    }

    void add(Stay stay, PhaseType phases) {
        blocks.add(new Block(stay, phases, size));
        size += phases.phases();
    }

    AdditiveChain sparse() {
        double[] shares = kernel.stationary();
        double[] stationary = new double[size];
        for (Block block : blocks) {
            Stay stay = block.stay();
            double share = shares[stay.state()]
                    * stay.probability()
                    * stay.sojourn().mean()
                    / kernel.meanSojourn(stay.state());
            double[] occupancy = occupancy(block.phases());
            for (int phase = 0; phase < occupancy.length; phase++) {
                stationary[block.offset() + phase] = share * occupancy[phase];
            }
        }
        return new AdditiveChain(rates(), stationary, moves(), List.of());
    }

    private MarkovRate dense() {
        double[][] generator = new double[size][size];
        for (Move move : moves()) {
            generator[move.from()][move.to()] += move.rate();
        }
        for (int i = 0; i < size; i++) {
            generator[i][i] = 0;
            generator[i][i] = -Arrays.stream(generator[i]).sum();
        }
        return MarkovRate.of(generator, rates(), kernel.parts());
    }

    private double[] rates() {
        double[] ofState = kernel.rates();
        double[] rates = new double[size];
        for (Block block : blocks) {
            Arrays.fill(
                    rates,
                    block.offset(),
                    block.offset() + block.phases().phases(),
                    ofState[block.stay().state()]);
        }
        return rates;
    }

    private List<Move> moves() {
        List<Move> moves = new ArrayList<>();
        for (Block block : blocks) {
            PhaseType phases = block.phases();
            for (int phase = 0; phase < phases.phases(); phase++) {
                int from = block.offset() + phase;
                for (int to = 0; to < phases.phases(); to++) {
                    addMove(moves, from, block.offset() + to, phases.move(phase, to));
                }
                for (Block next : blocks) {
                    double entering = phases.exit(phase) * chance(block.stay(), next.stay());
                    PhaseType entered = next.phases();
                    for (int to = 0; entering > 0 && to < entered.phases(); to++) {
                        addMove(moves, from, next.offset() + to, entering * entered.initial(to));
                    }
                }
            }
        }
        return moves;
    }

    private static void addMove(List<Move> moves, int from, int to, double rate) {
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

    private double chance(Stay stay, Stay next) {
        if (stay.successor() == ANY_SUCCESSOR) {
            return kernel.transition(stay.state(), next.state()) * next.probability();
        }
        return stay.successor() == next.state() ? next.probability() : 0;
    }
}
