package org.statmux.report.results;

import java.util.Map;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.report.Scale;
import org.statmux.runner.result.Labels;
import org.statmux.runner.text.Units;

/**
 * Something that values depend on: a swept path, the time, the level or the quantile.
 *
 * @param name its name in legends and tables
 * @param dimension what it measures
 * @param isSwept whether it is a path in the scenario
 */
record Variable(String name, Dimension dimension, boolean isSwept) {
    static final Variable TIME = new Variable("time", Dimension.TIME, false);
    static final Variable QUANTILE = new Variable("quantile", Dimension.NUMBER, false);

    /** Returns a swept path. A plain number counts cells where work is meant, and a plain 0 goes with the sweep's unit. */
    static Variable swept(String path, Detail.Quantity at, Map<String, Dimension> withUnits) {
        Dimension ofPlainNumber = switch (path) {
            case "link.buffer", "initial.queue" -> Dimension.WORK;
            case "link.capacity" -> Dimension.RATE;
            default -> Dimension.NUMBER;
        };
        Dimension own = at.dimension() == Dimension.NUMBER ? ofPlainNumber : at.dimension();
        return new Variable(path, at.value() == 0 ? withUnits.getOrDefault(path, own) : own, true);
    }

    static Variable level(Dimension dimension) {
        return new Variable("level", dimension, false);
    }

    boolean isLevel() {
        return equals(level(dimension));
    }

    boolean isCount() {
        return name.startsWith("sources.") && name.endsWith(".count");
    }

    /** Returns "voice count" for {@code sources.voice.count}, and "load" for {@code link.load}. */
    String label() {
        return name.replaceFirst("^(link|sources)\\.", "").replace('.', ' ');
    }

    String spell(double value, Units units) {
        return Labels.coordinate(name, new Detail.Quantity(value, dimension), units);
    }

    Scale scale(Units units) {
        return name.equals("link.capacity") && dimension == Dimension.RATE
                ? Scale.ofCapacity(label(), units)
                : Scale.of(label(), dimension, units);
    }
}
