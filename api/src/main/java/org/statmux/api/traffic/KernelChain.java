package org.statmux.api.traffic;

import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.PhaseType;
import org.statmux.api.traffic.PhaseExpansion.Stay;

/**
 * A semi-Markov rate as a sparse chain with a state for each phase. It takes any sojourn: a {@link Coxian} stands in for
 * one that has no phases, or very many.
 *
 * @param isExact whether nothing stands in
 * @param horizon the longest window for which the stand-ins hold
 */
record KernelChain(AdditiveChain chain, boolean isExact, double horizon) {
    private static final int MOST_STAGES = 128;
    private static final int LEAST_STAGES = 16;

    /** Stages are added until they lengthen the variance of the sojourns by about one part in this many. */
    private static final double RESOLUTION = 64;

    /** The stages that all the stand-ins of one source share. */
    private static final int ALL_STAGES = 1024;

    static KernelChain of(RenewalKernel kernel) {
        List<Stay> stays = PhaseExpansion.stays(kernel);
        double variability = 0;
        for (Stay stay : stays) {
            variability += stay.probability() * stay.sojourn().scv() * 2 / kernel.states();
        }
        int perMean = (int) Math.max(LEAST_STAGES, Math.min(MOST_STAGES, RESOLUTION / variability));
        perMean = Math.max(2, Math.min(perMean, ALL_STAGES / stays.size()));
        PhaseExpansion expansion = new PhaseExpansion(kernel);
        boolean isExact = true;
        double horizon = Double.POSITIVE_INFINITY;
        for (Stay stay : stays) {
            Optional<PhaseType> exact = stay.sojourn().phaseType().filter(type -> type.phases() <= MOST_STAGES);
            isExact &= exact.isPresent();
            horizon = exact.isPresent() ? horizon : Math.min(horizon, Coxian.horizon(stay.sojourn()));
            expansion.add(stay, exact.isPresent() ? exact.get() : Coxian.of(stay.sojourn(), perMean));
        }
        return new KernelChain(expansion.sparse(), isExact, horizon);
    }
}
