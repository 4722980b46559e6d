package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;

/** On-off sources and Markov chains as the semi-Markov processes that they are. */
final class Kernels {
    private Kernels() {}

    /** State 0 is off and state 1 is on. */
    static RenewalKernel ofOnOff(OnOffPeriods source) {
        return RenewalKernel.of(
                new double[][] {{0, 1}, {1, 0}},
                List.of(List.of(source.offPeriod()), List.of(source.onPeriod())),
                new double[] {0, source.peak()},
                source.parts());
    }

    static RenewalKernel ofChain(MarkovRate chain) {
        if (chain.states() == 1) {
            return RenewalKernel.of(
                    new double[][] {{1}}, List.of(List.of(new Exponential(1))), chain.rates(), chain.parts());
        }
        double[][] jumps = chain.generator();
        List<List<Distribution>> sojourns = new ArrayList<>();
        for (int i = 0; i < jumps.length; i++) {
            double leaving = -jumps[i][i];
            jumps[i][i] = 0;
            jumps[i] = Arrays.stream(jumps[i]).map(rate -> rate / leaving).toArray();
            sojourns.add(List.of(new Exponential(1 / leaving)));
        }
        return RenewalKernel.of(jumps, sojourns, chain.rates(), chain.parts());
    }

    static Optional<OnOffPeriods> asOnOff(RenewalKernel kernel) {
        double[] rates = kernel.rates();
        if (rates.length != 2
                || kernel.transition(0, 0) > 0
                || kernel.transition(1, 1) > 0
                || (rates[0] == 0) == (rates[1] == 0)) {
            return Optional.empty();
        }
        int on = rates[0] > 0 ? 0 : 1;
        int off = 1 - on;
        return Optional.of(
                new OnOffPeriods(rates[on], kernel.sojourn(on, off), kernel.sojourn(off, on), kernel.parts()));
    }
}
