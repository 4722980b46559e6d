package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.traffic.RateMoments;
import org.statmux.traces.measure.BinnedRate;
import org.statmux.traces.read.Trace;
import org.statmux.traces.read.TraceUnits;

/**
 * The traffic descriptor of Lee and Mark (1997, section VI): the mean and variance of the binned rate, and η from the
 * integral of its autocovariance (their eq. 20).
 */
public record DescriptorFit(RateMoments moments, BinnedRate rate, BinnedRate.Integral integral) implements FittedModel {
    private static final int FEWEST_RECORDS = 50;

    public static DescriptorFit of(Trace trace, BinnedRate rate) {
        if (trace.records() < FEWEST_RECORDS) {
            throw new DeclinedException(
                    "the trace has " + trace.records() + " records, and fitting a model takes at least "
                            + FEWEST_RECORDS + "; it can still be replayed by simulation");
        }
        if (rate.isConstant()) {
            throw new DeclinedException(
                    "the trace's rate is constant, so there are no bursts to fit; use model: constant");
        }
        BinnedRate.Integral integral = rate.integral();
        RateMoments moments = new RateMoments(trace.meanRate(), rate.variance(), rate.variance() / integral.value());
        return new DescriptorFit(moments, rate, integral);
    }

    @Override
    public List<Detail.Group> entries() {
        return List.of(entry("gaussian", moments));
    }

    @Override
    public String method() {
        return "The rate is taken in bins of " + TraceUnits.time(rate.bin())
                + ", and its autocovariance is integrated to a lag of "
                + TraceUnits.time(integral.cut())
                + (integral.hasSettled()
                        ? ", where it sinks into its noise."
                        : ", a tenth of the trace, without dying away: a longer trace would give a slower decay.");
    }

    static Detail.Group entry(String model, RateMoments moments) {
        return Detail.group()
                .with("model", model)
                .with("mean", moments.meanRate(), Dimension.RATE)
                .with("std-dev", Math.sqrt(moments.variance()), Dimension.RATE)
                .with("decay", moments.decay(), Dimension.FREQUENCY);
    }
}
