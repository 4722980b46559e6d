package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.traffic.RateMoments;
import org.statmux.numerics.trace.VarianceTimeCurve;
import org.statmux.traces.words.Words;

/**
 * A sum of descriptors with different time scales, whose Var A(t) = Σ σ<sub>k</sub>² t² s(η<sub>k</sub> t) follows the
 * trace's (see {@link VarianceTimeFit}). Lee and Mark (1997, section VI) discuss the case of two.
 */
record MultiScaleFit(List<RateMoments> descriptors, double shortestWindow) {
    private static final int MOST_SCALES = 4;

    /** A further time scale must cut the error to this share, or it would only follow the noise. */
    private static final double WORTHWHILE = 0.7;

    static MultiScaleFit of(DescriptorFit descriptor) {
        VarianceTimeCurve measured = descriptor.measured();
        double shortest = Math.min(descriptor.rate().bin(), 8 * measured.trace().meanGap());
        VarianceTimeFit variance = new VarianceTimeFit(measured, shortest, 0);
        VarianceTimeFit.Result best = variance.fit(1);
        for (int scales = 2; scales <= MOST_SCALES && best.error() > 1; scales++) {
            VarianceTimeFit.Result richer = variance.fit(scales);
            best = richer.error() < WORTHWHILE * best.error() ? richer : best;
        }
        // The variance says nothing of how the mean divides (Lee and Mark 1997). Shares in proportion to the standard
        // deviations leave every part equally far above a rate of 0.
        double deviations = best.components().stream()
                .mapToDouble(part -> Math.sqrt(part.variance()))
                .sum();
        return new MultiScaleFit(
                best.components().stream()
                        .map(part -> new RateMoments(
                                measured.meanRate() * Math.sqrt(part.variance()) / deviations,
                                part.variance(),
                                part.decay()))
                        .toList(),
                shortest);
    }

    FittedModel model() {
        String subject = descriptors.size() == 1 ? "One time scale" : "The sum of these " + descriptors.size();
        return new FittedModel(
                descriptors.stream()
                        .map(moments -> SourceEntries.of("gaussian", moments))
                        .toList(),
                subject + " follows the variance of the work in windows of " + Words.time(shortestWindow)
                        + " and longer.");
    }
}
