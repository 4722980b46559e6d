package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.statmux.saddlepoint.WindowGrid.Node;

/**
 * The windows in which a level is reached, condensed into two for averages over them. A queue of packets fills on the time
 * scale of packets or on that of bursts, so one typical window would lie between the two and be like neither.
 *
 * @param points the shorter and the longer windows' mean length and tilt; none if the level is out of reach
 * @param weights their shares of the crossings
 */
record Windows(List<Saddlepoint> points, List<Double> weights) {
    static final Windows NONE = new Windows(List.of(), List.of());

    /** Returns the windows that fill a buffer of this size. */
    static Windows filling(NetInput input, double level) {
        return input.steepest() > 0 ? of(new WindowGrid(input, level, false).nodes(), 2) : NONE;
    }

    /** Condenses windows whose density is weighted by this power of their slope. */
    static Windows of(List<Node> nodes, int power) {
        double top = nodes.stream()
                .mapToDouble(node -> node.logIntegrand(power))
                .max()
                .orElse(0);
        double total = 0;
        double middle = 0;
        for (Node node : nodes) {
            double weight = Math.exp(node.logIntegrand(power) - top);
            total += weight;
            middle += weight * Math.log(node.point().seconds());
        }
        double[][] sums = new double[2][4];
        for (Node node : nodes) {
            Saddlepoint point = node.point();
            double weight = Math.exp(node.logIntegrand(power) - top) / total;
            // A soft division keeps the averages smooth as windows move past the middle.
            double longer = 1 / (1 + Math.pow(Math.exp(middle / total) / point.seconds(), 4));
            for (int half = 0; half < 2 && weight > 0 && point.tilt() > 0; half++) {
                double own = weight * (half == 0 ? 1 - longer : longer);
                sums[half][0] += own;
                sums[half][1] += own * Math.log(point.seconds());
                sums[half][2] += own * Math.log(point.tilt());
                sums[half][3] += own * Math.log(point.variance());
            }
        }
        List<Saddlepoint> points = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (double[] sum : sums) {
            if (sum[0] > 0) {
                points.add(new Saddlepoint(
                        Math.exp(sum[1] / sum[0]), Math.exp(sum[2] / sum[0]), 0, Math.exp(sum[3] / sum[0])));
                weights.add(sum[0] / (sums[0][0] + sums[1][0]));
            }
        }
        return new Windows(points, weights);
    }

    boolean isEmpty() {
        return points.isEmpty();
    }

    /** Returns the mean of a function of the window, or another value if there is no window. */
    double mean(ToDoubleFunction<Saddlepoint> function, double otherwise) {
        double sum = 0;
        for (int i = 0; i < points.size(); i++) {
            sum += weights.get(i) * function.applyAsDouble(points.get(i));
        }
        return isEmpty() ? otherwise : sum;
    }
}
