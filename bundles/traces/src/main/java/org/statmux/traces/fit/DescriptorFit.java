package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.RateMoments;
import org.statmux.numerics.trace.BinnedRate;
import org.statmux.numerics.trace.VarianceTimeCurve;
import org.statmux.traces.words.Words;

/**
 * The traffic descriptor of Lee and Mark (1997, section VI): the mean Λ and variance Σ² of the binned rate, and the decay
 * η = Σ² / ∫ C(τ) dτ from its autocovariance C (their eq. 20).
 */
record DescriptorFit(VarianceTimeCurve measured, RateMoments moments, BinnedRate rate, BinnedRate.Integral integral) {
    private static final int FEWEST_RECORDS = 50;

    static DescriptorFit of(VarianceTimeCurve measured, Parameters options) {
        Trace trace = measured.trace();
        if (trace.records() < FEWEST_RECORDS) {
            throw new DeclinedException(
                    "the trace has " + trace.records() + " records, and fitting a model takes at least "
                            + FEWEST_RECORDS + "; it can still be replayed by simulation");
        }
        BinnedRate rate = BinnedRate.of(measured, options);
        if (rate.isConstant()) {
            throw new DeclinedException(
                    "the trace's rate is constant, so there are no bursts to fit; use model: constant");
        }
        BinnedRate.Integral integral = rate.integral();
        RateMoments moments = new RateMoments(trace.meanRate(), rate.variance(), rate.variance() / integral.value());
        return new DescriptorFit(measured, moments, rate, integral);
    }

    FittedModel model() {
        return new FittedModel(List.of(SourceEntries.of("gaussian", moments)), method());
    }

    String method() {
        return "The rate is taken in bins of " + Words.time(rate.bin())
                + ", and its autocovariance is integrated to a lag of "
                + Words.time(integral.cut())
                + (integral.hasSettled()
                        ? ", where it sinks into its noise."
                        : ", a tenth of the trace, without dying away: a longer trace would give a slower decay.");
    }
}
