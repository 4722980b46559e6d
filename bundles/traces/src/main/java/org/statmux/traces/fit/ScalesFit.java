package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.queue.Detail;
import org.statmux.api.traffic.RateMoments;
import org.statmux.traces.measure.MeasuredVariance;
import org.statmux.traces.read.TraceUnits;

/** A sum of descriptors with different time scales, whose Var A(t) follows the trace's. */
public record ScalesFit(List<RateMoments> descriptors, double shortestWindow) implements FittedModel {
    private static final int MOST_SCALES = 4;

    /** A further time scale must cut the error to this share, or it would only follow the noise. */
    private static final double WORTHWHILE = 0.7;

    public static ScalesFit of(MeasuredVariance measured, DescriptorFit descriptor) {
        double shortest = Math.min(descriptor.rate().bin(), 8 * measured.trace().meanGap());
        VarianceFit variance = new VarianceFit(measured, shortest, 0);
        VarianceFit.Result best = variance.fit(1);
        for (int scales = 2; scales <= MOST_SCALES && best.error() > 1; scales++) {
            VarianceFit.Result richer = variance.fit(scales);
            best = richer.error() < WORTHWHILE * best.error() ? richer : best;
        }
        // The variance says nothing of how the mean divides (Lee and Mark 1997). Shares in proportion to the standard
        // deviations leave every part equally far above a rate of 0.
        double deviations = best.components().stream()
                .mapToDouble(part -> Math.sqrt(part.variance()))
                .sum();
        return new ScalesFit(
                best.components().stream()
                        .map(part -> new RateMoments(
                                measured.meanRate() * Math.sqrt(part.variance()) / deviations,
                                part.variance(),
                                part.decay()))
                        .toList(),
                shortest);
    }

    @Override
    public List<Detail.Group> entries() {
        return descriptors.stream()
                .map(moments -> DescriptorFit.entry("gaussian", moments))
                .toList();
    }

    @Override
    public String method() {
        return (descriptors.size() == 1
                        ? "One time scale follows"
                        : "The sum of these " + descriptors.size() + " follows")
                + " the variance of the work in windows of " + TraceUnits.time(shortestWindow) + " and longer.";
    }
}
