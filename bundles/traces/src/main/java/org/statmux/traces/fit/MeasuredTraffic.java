package org.statmux.traces.fit;

import org.statmux.api.input.Parameters;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.numerics.trace.VarianceTimeCurve;

/** The views of a trace: its records and their variance as they are, and fitted models for the methods that need one. */
public final class MeasuredTraffic {
    private static final String CHECK = " 'statmux fit' shows how well it follows the trace.";

    private MeasuredTraffic() {}

    /** Returns the views of a trace whose work is in the scenario's unit. Each model is fitted when it is first needed. */
    public static Traffic of(Trace trace, Parameters options) {
        VarianceTimeCurve measured = new VarianceTimeCurve(trace);
        return Traffic.of(trace)
                .with(measured)
                .withFit(RateMoments.class, () -> {
                    DescriptorFit descriptor = DescriptorFit.of(measured, options);
                    return new Traffic.Fit<>(
                            descriptor.moments(),
                            "A fitted descriptor stands in for the trace. " + descriptor.method() + CHECK);
                })
                .withFit(OnOffPeriods.class, () -> {
                    VideoFit video = VideoFit.of(DescriptorFit.of(measured, options));
                    return new Traffic.Fit<>(
                            video.view(),
                            "A fitted video model (steps: " + video.steps() + ") stands in for the trace. "
                                    + video.descriptor().method() + CHECK);
                })
                .withFit(BatchMatrices.class, () -> {
                    MmppFit mmpp = MmppFit.of(DescriptorFit.of(measured, options));
                    String model = mmpp.isModulated() ? "two-state MMPP" : "Poisson process";
                    return new Traffic.Fit<>(
                            mmpp.view(), "A fitted " + model + " with batches stands in for the trace." + CHECK);
                });
    }
}
