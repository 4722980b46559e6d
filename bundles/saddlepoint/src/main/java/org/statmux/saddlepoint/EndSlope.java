package org.statmux.saddlepoint;

import java.util.List;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.Cumulant.Edge;

/**
 * How steeply the net input rises at one end of a window, given the window's total: the least E[Y⁺] over several parts
 * δ of the window, where Y is normal with the mean and variance of (the net input in δ) / δ under the tilt. A path that
 * first passes a level has risen over every δ, so each gives a bound, and the least comes from the δ over which the path
 * is smooth.
 *
 * @param slope the least E[Y⁺]
 * @param roughness how unevenly the total is spread: 0 for a constant rate, and 1 for independent increments
 * @param fluids Y for the fluid classes alone, in the shortest part
 * @param works each class's work in the longest part
 * @param rates each class's rate in the shortest part
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
record EndSlope(double slope, double roughness, NormalExcess fluids, double[] works, double[] rates) {
    private static final double[] PARTS = {1 / 3.0, 1 / 10.0, 1 / 30.0, 1 / 200.0, 1e-5};

    static EndSlope of(NetInput input, Saddlepoint point, boolean isLast) {
        List<CumulantClass> classes = input.classes();
        double tilt = input.sign() * point.tilt();
        double[] works = new double[classes.size()];
        double[] rates = new double[classes.size()];
        double least = Double.POSITIVE_INFINITY;
        double roughness = 0;
        Sum fluids = new Sum(point.seconds());
        for (double share : PARTS) {
            double part = share * point.seconds();
            Sum all = new Sum(part);
            fluids = new Sum(part);
            for (int k = 0; k < works.length; k++) {
                int count = classes.get(k).count();
                Cumulant one = classes.get(k).cumulant();
                Edge edge = isLast ? one.last(tilt, point.seconds(), part) : one.first(tilt, point.seconds(), part);
                all.add(count, edge);
                if (input.batchSize(k) == 0) {
                    fluids.add(count, edge);
                }
                rates[k] = count * edge.mean() / part;
                works[k] = share == PARTS[0] ? count * edge.mean() : works[k];
            }
            least = Math.min(least, all.excess(input, point).positivePart());
            if (share == PARTS[0]) {
                roughness = Math.min(1, all.varianceGivenTotal(point) / (share * (1 - share) * point.variance()));
            }
        }
        return new EndSlope(least, roughness, fluids.excess(input, point), works, rates);
    }

    /** The work of several classes in one part. */
    private static final class Sum {
        private final double part;
        private double mean;
        private double variance;
        private double covariance;

        Sum(double part) {
            this.part = part;
        }

        void add(int count, Edge edge) {
            mean += count * edge.mean();
            variance += count * edge.variance();
            covariance += count * edge.covariance();
        }

        double varianceGivenTotal(Saddlepoint point) {
            return Math.max(0, variance - covariance * covariance / point.variance());
        }

        NormalExcess excess(NetInput input, Saddlepoint point) {
            double spread = Math.sqrt(varianceGivenTotal(point)) / part;
            return NormalExcess.of(input.sign() * (mean / part - input.capacity()), spread);
        }
    }
}
