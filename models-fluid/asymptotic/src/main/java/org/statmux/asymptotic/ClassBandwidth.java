package org.statmux.asymptotic;

import org.statmux.api.Progress;
import org.statmux.api.model.TrafficDescriptors.DescribedClass;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.markov.EffectiveBandwidth;

/**
 * The capacity that a class needs for its queue's tail to decay at the rate z: its effective bandwidth, which for many
 * small sources is Λ / (1 − zΔ) (Lee and Mark 1997, eq. 11). It is held as the excess over the mean rate, which keeps
 * its digits at loads near 1.
 */
sealed interface ClassBandwidth {
    static ClassBandwidth of(DescribedClass source, Order order, Progress progress) {
        if (!order.usesChains() || source.chain().isEmpty() || source.dispersion() == 0) {
            return new Series(source.meanRate(), source.dispersion(), order.terms());
        }
        MarkovRate chain = source.chain().get();
        double copies = (double) source.count() * chain.parts();
        double[][] generator = chain.generator();
        double[] rates = chain.rates();
        return chain.states() == 2
                ? new TwoStates(copies, rates[1] - rates[0], generator[0][1], generator[1][0])
                : new Chain(
                        copies, new EffectiveBandwidth(generator, rates, chain.meanRate() / chain.parts(), progress));
    }

    /** Returns the effective bandwidth less the mean rate; it rises with z, and may be infinite. */
    double excess(double z);

    /** Returns a number with the sign of {@code excess(z) - allowed}, which may be much cheaper to find. */
    default double shortfall(double z, double allowed) {
        return excess(z) - allowed;
    }

    /** Many small sources: Λ·Σ (zΔ)^j for j from 1 to J (eqs. 11 and 13). */
    record Series(double meanRate, double dispersion, double terms) implements ClassBandwidth {
        @Override
        public double excess(double z) {
            double ratio = z * dispersion;
            if (ratio == 1 || Double.isInfinite(ratio)) {
                return meanRate * terms * ratio;
            }
            return meanRate * (ratio / (ratio - 1) * Math.expm1(terms * Math.log(ratio)));
        }
    }

    /** Copies of a two-state chain (eq. 6). */
    record TwoStates(double copies, double step, double up, double down) implements ClassBandwidth {
        @Override
        public double excess(double z) {
            return copies * EffectiveBandwidth.excessOfTwoStates(z, step, up, down);
        }
    }

    /** Copies of any Markov chain. */
    record Chain(double copies, EffectiveBandwidth ofOne) implements ClassBandwidth {
        @Override
        public double excess(double z) {
            return copies * ofOne.excess(z);
        }

        @Override
        public double shortfall(double z, double allowed) {
            return copies * ofOne.shortfall(z, allowed / copies);
        }
    }
}
