package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.PhaseType;

/** Turns a semi-Markov process with phase-type sojourns into a Markov chain, with a state for each phase. */
final class PhaseExpansion {
    private static final int MAX_PHASES = 4000;
    private static final int ANY_SUCCESSOR = -1;

    /** A stay in a state, entered with some probability; its phases start at {@code offset} in the chain. */
    private record Stay(int state, int successor, double probability, PhaseType phases, int offset) {}

    private PhaseExpansion() {}

    static Optional<MarkovRate> of(RenewalKernel kernel) {
        if (kernel.states() == 1) {
            return Optional.of(MarkovRate.of(new double[1][1], kernel.rates(), kernel.parts()));
        }
        List<Stay> stays = new ArrayList<>();
        int size = 0;
        for (int state = 0; state < kernel.states(); state++) {
            Optional<Distribution> common = kernel.sojourn(state);
            for (int to = 0; to < (common.isPresent() ? 1 : kernel.states()); to++) {
                double probability = common.isPresent() ? 1 : kernel.transition(state, to);
                if (probability > 0) {
                    Optional<PhaseType> phases =
                            common.orElse(kernel.sojourn(state, to)).phaseType();
                    if (phases.isEmpty() || size + phases.get().phases() > MAX_PHASES) {
                        return Optional.empty();
                    }
                    stays.add(
                            new Stay(state, common.isPresent() ? ANY_SUCCESSOR : to, probability, phases.get(), size));
                    size += phases.get().phases();
                }
            }
        }
        return Optional.of(chain(kernel, stays, size));
    }

    private static MarkovRate chain(RenewalKernel kernel, List<Stay> stays, int size) {
        double[][] generator = new double[size][size];
        double[] stateRates = kernel.rates();
        double[] rates = new double[size];
        for (Stay stay : stays) {
            for (int phase = 0; phase < stay.phases().phases(); phase++) {
                int index = stay.offset() + phase;
                double[] row = generator[index];
                for (Stay next : stays) {
                    double entry = stay.phases().exit(phase) * chance(kernel, stay, next);
                    for (int to = 0; to < next.phases().phases(); to++) {
                        row[next.offset() + to] += entry * next.phases().initial(to);
                    }
                }
                for (int to = 0; to < stay.phases().phases(); to++) {
                    row[stay.offset() + to] += stay.phases().move(phase, to);
                }
                row[index] = 0;
                row[index] = -Arrays.stream(row).sum();
                rates[index] = stateRates[stay.state()];
            }
        }
        return MarkovRate.of(generator, rates, kernel.parts());
    }

    private static double chance(RenewalKernel kernel, Stay stay, Stay next) {
        if (stay.successor() == ANY_SUCCESSOR) {
            return kernel.transition(stay.state(), next.state()) * next.probability();
        }
        return stay.successor() == next.state() ? next.probability() : 0;
    }
}
