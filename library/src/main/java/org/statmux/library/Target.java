package org.statmux.library;

import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.statmux.api.queue.Metric;
import org.statmux.formats.reader.TargetReader;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.Origin;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.TargetSpec;
import org.statmux.runner.words.Names;
import org.statmux.runner.words.Numbers;

/**
 * A limit on a metric, such as {@code Target.on(Metric.LOSS).atMost(1e-6)}. It is judged by the unfavourable end of the
 * value's interval, and with times, at each of them.
 */
public final class Target {
    private static final String LABEL = "the target";

    private final String text;
    private final Function<Catalog, TargetSpec> spec;

    private Target(String text, Function<Catalog, TargetSpec> spec) {
        this.text = text;
        this.spec = spec;
    }

    /** Starts a target on a metric of all the traffic together. */
    public static Builder on(Metric metric) {
        return new Builder(metric);
    }

    /** Returns a target as the command line takes it, such as {@code "voice.delay-quantile(0.999)<=10 ms"}. It is checked when used. */
    public static Target parse(String text) {
        return new Target(text, catalog -> TargetReader.read(LABEL, text, catalog));
    }

    /** Returns the target as the command line takes it. */
    @Override
    public String toString() {
        return text;
    }

    static List<TargetSpec> specs(List<Target> targets, Catalog catalog) {
        return targets.stream().map(target -> target.spec.apply(catalog)).toList();
    }

    /** Says which value is limited, and ends with the limit. */
    public static final class Builder {
        private final Metric metric;
        private Optional<String> source = Optional.empty();
        private Optional<Quantity> argument = Optional.empty();

        private Builder(Metric metric) {
            this.metric = metric;
        }

        /** Limits the value of one link of a path, there alone. */
        public Builder onLink(String name) {
            source = Optional.of("links." + name);
            return this;
        }

        /** Limits one class's own value. */
        public Builder ofClass(String name) {
            source = Optional.of(name);
            return this;
        }

        /**
         * Gives the level of a metric such as {@link Metric#OVERFLOW}: work, or a time.
         *
         * @throws ScenarioException if the metric has no level
         */
        public Builder atLevel(Quantity level) {
            return at(Metric.Argument.LEVEL, level);
        }

        /**
         * Gives the quantile of a metric such as {@link Metric#DELAY_QUANTILE}.
         *
         * @throws ScenarioException if the metric has no quantile
         */
        public Builder atQuantile(double share) {
            return at(Metric.Argument.QUANTILE, Quantity.of(share));
        }

        /** Returns the target that the value be no more than a plain number, such as a probability. */
        public Target atMost(double limit) {
            return atMost(Quantity.of(limit));
        }

        /** Returns the target that the value be no more than a quantity. */
        public Target atMost(Quantity limit) {
            return limited(limit, true);
        }

        /** Returns the target that the value be no less than a quantity. */
        public Target atLeast(Quantity limit) {
            return limited(limit, false);
        }

        private Builder at(Metric.Argument kind, Quantity value) {
            if (metric.argument() != kind) {
                throw new ScenarioException(
                        LABEL + ": " + metric.name() + " has no " + kind.name().toLowerCase(Locale.ROOT));
            }
            argument = Optional.of(value);
            return this;
        }

        private Target limited(Quantity limit, boolean isUpper) {
            String text = source.map(name -> name + ".").orElse("")
                    + metric.name()
                    + argument.map(value -> "(" + spelt(value) + ")").orElse("")
                    + (isUpper ? "<=" : ">=")
                    + spelt(limit);
            Place place = new Place(Origin.of(LABEL + " " + Names.quote(text)), "");
            TargetSpec spec = ScenarioException.guard(() -> new TargetSpec(
                    place.states(text), source, metric, argument.map(value -> value.stated), limit.stated, isUpper));
            return new Target(text, catalog -> spec);
        }

        private static String spelt(Quantity value) {
            return (Numbers.format(value.number(), MathContext.DECIMAL64) + " " + value.unit()).strip();
        }
    }
}
