package org.statmux.bmmpp.counts;

import java.util.Arrays;
import org.statmux.api.distribution.Distribution;
import org.statmux.numerics.linear.Matrices;

/**
 * Nodes and weights for integrals of a survival function times something smooth. Clenshaw-Curtis panels are halved until
 * they resolve the survival function; since they include their ends, they cannot step over a corner in it.
 */
public final class Quadrature {
    /** Takes each node with its weight and the survival function there. */
    public interface Nodes {
        void accept(double x, double weight, double survival);
    }

    private static final int ORDER = 16;
    private static final double[] PLACES = new double[ORDER + 1];
    private static final double[] WEIGHTS = new double[ORDER + 1];
    private static final double TOLERANCE = 1e-12;
    private static final double NARROWEST = 1e-14;

    static {
        for (int k = 0; k <= ORDER; k++) {
            double angle = Math.PI * k / ORDER;
            double weight = 1;
            for (int j = 1; j <= ORDER / 2; j++) {
                weight -= (2 * j == ORDER ? 1 : 2) * Math.cos(2 * j * angle) / (4.0 * j * j - 1);
            }
            PLACES[k] = Math.sin(angle / 2) * Math.sin(angle / 2);
            WEIGHTS[k] = weight / (k % ORDER == 0 ? 2 * ORDER : ORDER);
        }
    }

    private final class Panel {
        final double from;
        final double to;
        final double[] survival = new double[ORDER + 1];
        final double integral;

        Panel(double from, double to) {
            this.from = from;
            this.to = to;
            Arrays.setAll(survival, k -> distribution.survival(from + (to - from) * PLACES[k]));
            this.integral = (to - from) * Matrices.dot(WEIGHTS, survival);
        }
    }

    private final Distribution distribution;
    private final double negligibleWidth;
    private final Nodes nodes;

    /** Takes the length over which the smooth factor changes near 0. */
    public Quadrature(Distribution distribution, double scale, Nodes nodes) {
        this.distribution = distribution;
        this.negligibleWidth = 1e-18 * Math.min(scale, distribution.mean());
        this.nodes = nodes;
    }

    /** Passes on the nodes of an interval, from right to left. Each half of it must resolve the smooth factor. */
    public void over(double from, double to) {
        refine(new Panel(from, to));
    }

    private void refine(Panel whole) {
        if (whole.survival[0] < Double.MIN_NORMAL) {
            return;
        }
        double middle = (whole.from + whole.to) / 2;
        Panel left = new Panel(whole.from, middle);
        Panel right = new Panel(middle, whole.to);
        double error = Math.abs(left.integral + right.integral - whole.integral);
        // A survival function has a relative error that grows with its logarithm.
        double allowed = TOLERANCE * (1 - Math.log(whole.survival[0])) * whole.integral;
        if (error <= allowed
                || whole.to - whole.from <= NARROWEST * whole.to
                || whole.to <= negligibleWidth
                || whole.survival[0] < 1e-290) {
            emit(right);
            emit(left);
        } else {
            refine(right);
            refine(left);
        }
    }

    private void emit(Panel panel) {
        double width = panel.to - panel.from;
        for (int k = ORDER; k >= 0; k--) {
            nodes.accept(panel.from + width * PLACES[k], width * WEIGHTS[k], panel.survival[k]);
        }
    }
}
