package org.statmux.library;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.statmux.formats.input.Sweeps;
import org.statmux.runner.input.Origin;
import org.statmux.runner.words.Names;

/**
 * One number of a scenario, and the values that a sweep gives it. The number is named by its path in a scenario file,
 * such as {@code link.load}, {@code sources.voice.count} or {@code sources.web.on-period.shape}.
 */
public final class Axis {
    final org.statmux.runner.job.Axis stated;

    private Axis(Supplier<org.statmux.runner.job.Axis> stated) {
        this.stated = ScenarioException.guard(stated);
    }

    /** Returns a sweep over plain numbers. */
    public static Axis of(String path, double... values) {
        return of(path, DoubleStream.of(values).mapToObj(Quantity::of).toList());
    }

    /**
     * Returns a sweep over quantities.
     *
     * @throws ScenarioException if there are none, or only some have a unit, or only some are times
     */
    public static Axis of(String path, List<Quantity> values) {
        return new Axis(() -> org.statmux.runner.job.Axis.listing(
                Origin.of("the sweep of " + path),
                Names.key(path),
                values.stream().map(value -> value.stated).toList()));
    }

    /**
     * Reads a sweep as {@code --sweep} takes it, such as {@code "link.load=0.6..0.9:0.05"}.
     *
     * @throws ScenarioException if it has no such form
     */
    public static Axis parse(String text) {
        return new Axis(() -> Sweeps.parse(text));
    }

    /** Returns the path, which is the key of this axis in {@link Result#point}. */
    public String path() {
        return stated.path();
    }

    @Override
    public String toString() {
        return path() + " (" + stated.values().size() + " values)";
    }
}
