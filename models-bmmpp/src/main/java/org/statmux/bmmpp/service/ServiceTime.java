package org.statmux.bmmpp.service;

import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.Point;
import org.statmux.bmmpp.counts.TailLength;
import org.statmux.numerics.complex.Complex;

/** A service time S with mean 1, in the forms that the solver needs. */
public sealed interface ServiceTime permits DiscreteService, HyperErlangService, GeneralService {
    /** The remedy where one service time holds too many events. */
    String SHORTEN = "use a smaller link.buffer, or a link.service that varies less";

    static ServiceTime of(Distribution shape, Progress progress) {
        if (shape instanceof Deterministic || shape.variance() == 0) {
            return new DiscreteService(new double[] {shape.mean()}, new double[] {1});
        }
        if (shape instanceof Table table) {
            return new DiscreteService(table.values(), table.probabilities());
        }
        return HyperErlangService.of(shape)
                .orElseGet(() -> new GeneralService(shape, TailLength.reach(shape, Point.SMALLEST), progress));
    }

    /** Fills in P(N &gt; j) for the number N of events of a Poisson process in S, and returns E[max(N - terms, 0)]. */
    double countEvents(double rate, double[] beyond);

    /** Returns E[exp(sS)] - 1 for s ≥ 0, which may be infinite. */
    double growth(double s);

    /** Returns 1 - E[exp(-sS)] at s = damping + i·k·spacing, for each k below a count. */
    Complex[] shortfalls(double damping, double spacing, int count);
}
