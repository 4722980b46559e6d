package org.statmux.report.results;

import java.util.List;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.report.Scale;
import org.statmux.runner.result.Goal;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.LinkPaths;

/** Chooses between linear and logarithmic axes. */
final class Scales {
    private static final double WIDE_FOR_PROBABILITIES = 20;
    private static final double WIDE = 300;

    private Scales() {}

    /** Returns an axis for a metric: logarithmic for a tail, and for values that span orders of magnitude. */
    static Scale forMetric(Metric metric, List<Sample> samples, boolean isTail, Units units) {
        Scale scale = metric.equals(Goal.CAPACITY)
                ? Scale.ofCapacity(metric.name(), units)
                : Scale.of(metric.name(), metric.dimension(), units);
        double[] sizes = samples.stream()
                .mapToDouble(sample -> sample.value().value() == 0
                        ? sample.high()
                        : sample.value().value())
                .filter(size -> size != 0)
                .sorted()
                .toArray();
        if (sizes.length == 0 || sizes[0] < 0 || metric.equals(Goal.COUNT)) {
            return scale;
        }
        double span = sizes[sizes.length - 1] / sizes[0];
        boolean isWide = metric.dimension() == Dimension.PROBABILITY
                ? (isTail || span > WIDE_FOR_PROBABILITIES || sizes[0] < 1e-3)
                : span > WIDE;
        return isWide ? scale.logarithmic() : scale;
    }

    /** Returns an axis for a variable: logarithmic if its values go by factors rather than by steps. */
    static Scale forVariable(Variable variable, List<Sample> samples, Units units) {
        List<Double> values = Plots.values(samples, variable);
        double first = values.get(0);
        double last = values.get(values.size() - 1);
        double middle = values.get((values.size() - 1) / 2);
        // A tail stays on a linear axis of levels, where an exponential one is straight.
        boolean byFactors =
                !variable.isLevel() && first > 0 && last >= 20 * first && values.size() > 2 && middle < last / 4;
        return byFactors ? linear(variable, units).logarithmic() : linear(variable, units);
    }

    static Scale linear(Variable variable, Units units) {
        return LinkPaths.isKey(variable.name(), "capacity") && variable.dimension() == Dimension.RATE
                ? Scale.ofCapacity(variable.label(), units)
                : Scale.of(variable.label(), variable.dimension(), units);
    }
}
