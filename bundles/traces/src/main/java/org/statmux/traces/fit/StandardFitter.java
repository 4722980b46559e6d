package org.statmux.traces.fit;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.trace.Fitter;
import org.statmux.api.traffic.Traffic;
import org.statmux.numerics.trace.VarianceTimeCurve;

/** The standard fitters. Each starts from the descriptor, and loads its mathematics only when it is asked to fit. */
public abstract class StandardFitter implements Fitter {
    private final Description description;

    private StandardFitter(String name, int priority, String summary) {
        description = Description.of(name, summary).withParameters(Fitter.BIN).withPriority(priority);
    }

    abstract FittedModel fit(DescriptorFit descriptor);

    @Override
    public final Description description() {
        return description;
    }

    @Override
    public final FittedModel fit(Traffic trace, Parameters options, Progress progress) {
        return fit(DescriptorFit.of(VarianceTimeCurve.of(trace), options));
    }

    /** Fits {@link DescriptorFit}. */
    @Component(service = Fitter.class)
    public static final class Descriptor extends StandardFitter {
        public Descriptor() {
            super("descriptor", 5, "A Gaussian rate with the mean, variance and decay of the trace's rate");
        }

        @Override
        FittedModel fit(DescriptorFit descriptor) {
            return descriptor.model();
        }
    }

    /** Fits {@link VideoFit}. */
    @Component(service = Fitter.class)
    public static final class Video extends StandardFitter {
        public Video() {
            super("video", 4, "On-off mini-sources with the mean, variance, decay and skewness of the trace's rate");
        }

        @Override
        FittedModel fit(DescriptorFit descriptor) {
            return VideoFit.of(descriptor).model();
        }
    }

    /** Fits {@link OnOffFit}. */
    @Component(service = Fitter.class)
    public static final class OnOff extends StandardFitter {
        public OnOff() {
            super("on-off", 3, "One on-off source, from the bursts between silences");
        }

        @Override
        FittedModel fit(DescriptorFit descriptor) {
            return OnOffFit.of(descriptor).model();
        }
    }

    /** Fits {@link MmppFit}. */
    @Component(service = Fitter.class)
    public static final class Mmpp extends StandardFitter {
        public Mmpp() {
            super("mmpp", 2, "A two-state Markov-modulated Poisson process with batches");
        }

        @Override
        FittedModel fit(DescriptorFit descriptor) {
            return MmppFit.of(descriptor).model();
        }
    }

    /** Fits {@link MultiScaleFit}. */
    @Component(service = Fitter.class)
    public static final class Scales extends StandardFitter {
        public Scales() {
            super("scales", 1, "Up to four Gaussian rates that follow the variance over time");
        }

        @Override
        FittedModel fit(DescriptorFit descriptor) {
            return MultiScaleFit.of(descriptor).model();
        }
    }
}
