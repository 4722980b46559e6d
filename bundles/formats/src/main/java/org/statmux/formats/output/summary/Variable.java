package org.statmux.formats.output.summary;

import java.util.Map;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.result.Labels;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.LinkPaths;

/**
 * Something that values depend on: a swept path, the time, the level or the quantile.
 *
 * @param name its name in legends and tables
 * @param dimension what it measures
 * @param isSwept whether it is a path in the scenario
 */
public record Variable(String name, Dimension dimension, boolean isSwept) {
    public static final Variable TIME = new Variable("time", Dimension.TIME, false);
    public static final Variable QUANTILE = new Variable("quantile", Dimension.NUMBER, false);

    /** Returns a swept path. A plain number counts cells where work is meant, and a plain 0 goes with the sweep's unit. */
    public static Variable swept(String path, Detail.Quantity at, Map<String, Dimension> withUnits) {
        Dimension ofPlainNumber = LinkPaths.isKey(path, "buffer") || path.equals("initial.queue")
                ? Dimension.WORK
                : LinkPaths.isKey(path, "capacity") ? Dimension.RATE : Dimension.NUMBER;
        Dimension own = at.dimension() == Dimension.NUMBER ? ofPlainNumber : at.dimension();
        return new Variable(path, at.value() == 0 ? withUnits.getOrDefault(path, own) : own, true);
    }

    public static Variable level(Dimension dimension) {
        return new Variable("level", dimension, false);
    }

    public boolean isLevel() {
        return equals(level(dimension));
    }

    public boolean isCount() {
        return name.startsWith("sources.") && name.endsWith(".count");
    }

    /** Returns "voice count" for {@code sources.voice.count}, and "load" for {@code link.load}. */
    public String label() {
        return name.replaceFirst("^(links?|sources)\\.", "")
                .replaceFirst("(^|\\.)queues\\.", "$1")
                .replace('.', ' ');
    }

    public String spell(double value, Units units) {
        return Labels.coordinate(name, new Detail.Quantity(value, dimension), units);
    }
}
