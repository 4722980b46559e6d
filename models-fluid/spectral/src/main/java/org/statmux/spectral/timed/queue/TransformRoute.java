package org.statmux.spectral.timed.queue;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Transform.Sample;

/** A way to the Laplace transforms, in time, of the queue's measures. */
public interface TransformRoute {
    /** Returns the way's name for the user. */
    String name();

    /** Returns the operations of one call of {@link #at}. */
    double operations(int measures);

    /** Returns the transforms at a point whose real part is above 0. */
    List<Sample> at(Complex s, List<Measure> measures, Progress progress);
}
