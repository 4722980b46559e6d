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
 * @param whileRising E[Y | Y &gt; 0] for the shortest part
 * @param workShares each class's share of the work in the longest part
 * @param rateShares each class's share of the work in the shortest part
 */
record EndSlope(double slope, double whileRising, double[] workShares, double[] rateShares) {
    private static final double[] PARTS = {1 / 3.0, 1 / 10.0, 1 / 30.0, 1 / 100.0, 1 / 1000.0};

    static EndSlope of(NetInput input, Saddlepoint point, boolean isLast) {
        List<CumulantClass> classes = input.classes();
        double tilt = input.sign() * point.tilt();
        double[] workShares = new double[classes.size()];
        double[] rateShares = new double[classes.size()];
        double least = Double.POSITIVE_INFINITY;
        double whileRising = 0;
        for (double share : PARTS) {
            double part = share * point.seconds();
            double[] works = share == PARTS[0] ? workShares : rateShares;
            double work = 0;
            double variance = 0;
            double covariance = 0;
            for (int k = 0; k < works.length; k++) {
                int count = classes.get(k).count();
                Cumulant one = classes.get(k).cumulant();
                Edge edge = isLast ? one.last(tilt, point.seconds(), part) : one.first(tilt, point.seconds(), part);
                works[k] = count * edge.mean();
                work += works[k];
                variance += count * edge.variance();
                covariance += count * edge.covariance();
            }
            for (int k = 0; k < works.length; k++) {
                works[k] /= work;
            }
            double mean = input.sign() * (work / part - input.capacity());
            double spread = Math.sqrt(Math.max(0, variance - covariance * covariance / point.variance())) / part;
            NormalExcess excess = NormalExcess.of(mean, spread);
            least = Math.min(least, excess.probability() * excess.mean());
            whileRising = excess.mean();
        }
        return new EndSlope(least, whileRising, workShares, rateShares);
    }
}
