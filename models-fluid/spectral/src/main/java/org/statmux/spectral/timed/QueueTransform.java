package org.statmux.spectral.timed;

import java.util.Arrays;
import java.util.List;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.laplace.Inversion;
import org.statmux.numerics.laplace.Transform;
import org.statmux.numerics.laplace.Transform.Jump;
import org.statmux.numerics.laplace.Transform.Sample;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.TransformRoute;

/** The transforms of some measures, as the inversion wants them. */
record QueueTransform(
        TransformRoute route,
        List<Measure> measures,
        QueueEnvelope envelope,
        List<List<Jump>> jumps,
        InversionProgress meter)
        implements Transform {
    /** The work after which the terms on one contour are cut short. */
    private static final double OPERATIONS_PER_CONTOUR = 2.5e9;

    /** A point that takes more operations is worth saving at the cost of a digit. */
    private static final double COSTLY = 1.25e6;

    private static final int FEWEST_TERMS_ALLOWED = 192;

    QueueTransform(
            TransformRoute route,
            List<Measure> measures,
            QueueEnvelope envelope,
            ProbabilityAtoms atoms,
            InversionProgress meter) {
        this(route, measures, envelope, measures.stream().map(atoms::jumps).toList(), meter);
    }

    /** Returns an inversion that keeps at least within this relative error, and well within it where that is cheap. */
    Inversion inversion(double tolerance, int mostTerms) {
        double operations = route.operations(1);
        int terms = (int) Math.max(FEWEST_TERMS_ALLOWED, Math.min(mostTerms, OPERATIONS_PER_CONTOUR / operations));
        return new Inversion(
                this, new Inversion.Effort(tolerance / (operations > COSTLY ? 4 : 100), tolerance / 2, terms));
    }

    @Override
    public int functions() {
        return measures.size();
    }

    @Override
    public List<Sample> at(Complex s, int[] functions) {
        List<Sample> samples =
                route.at(s, Arrays.stream(functions).mapToObj(measures::get).toList(), meter.progress());
        meter.count();
        return samples;
    }

    @Override
    public double onset(int function) {
        return envelope.onset(measures.get(function));
    }

    @Override
    public List<Jump> jumps(int function) {
        return jumps.get(function);
    }
}
