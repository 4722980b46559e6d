package org.statmux.traces.fit;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.statmux.api.queue.DeclinedException;
import org.statmux.traces.measure.BinnedRate;
import org.statmux.traces.measure.MeasuredVariance;

/** The models of one trace, each fitted when it is first needed. Every method may throw {@link DeclinedException}. */
public final class Fits {
    private final MeasuredVariance measured;
    private final OptionalDouble bin;
    private @Nullable DescriptorFit descriptor;

    /** Prepares the fits; without a bin in seconds, the rate is the {@link BinnedRate#natural} one. */
    public Fits(MeasuredVariance measured, OptionalDouble bin) {
        this.measured = measured;
        this.bin = bin;
    }

    public synchronized DescriptorFit descriptor() {
        if (descriptor == null) {
            descriptor = DescriptorFit.of(measured.trace(), BinnedRate.of(measured, bin));
        }
        return descriptor;
    }

    public VideoFit video() {
        return VideoFit.of(descriptor());
    }

    public OnOffFit onOff() {
        return OnOffFit.of(measured.trace(), descriptor());
    }

    public MmppFit mmpp() {
        return MmppFit.of(measured, descriptor());
    }

    public ScalesFit scales() {
        return ScalesFit.of(measured, descriptor());
    }
}
