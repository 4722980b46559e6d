package org.statmux.formats.reader;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.formats.document.Field;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.words.Names;

/** Reads a target such as {@code delay-quantile(0.99)<=20 ms} or {@code voice.loss<=1e-6}. */
public final class TargetReader {
    private static final Pattern FORM =
            Pattern.compile("(?:(.*)\\.)??([^()<>=.]+)(?:\\(([^()]*)\\))? ?([<>])=?([^<>=]+)");

    private TargetReader() {}

    /** Reads the value of an option, in a scenario's units. */
    public static Target read(String option, String typed, Catalog catalog, Scenario scenario) {
        String text = Names.tidy(typed).replace("\u2264", "<=").replace("\u2265", ">=");
        Function<String, Field> part = piece -> Field.ofOption(option + " " + Names.quote(text), piece);
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw part.apply(text)
                    .error("needs a form such as 'loss<=1e-6' or 'overflow(20 ms)<=1e-4', in quotes for the shell");
        }
        Metric metric = part.apply(parts.group(2)).choose("metric", catalog.metrics(), Metric::name);
        Optional<String> trafficClass = Optional.ofNullable(parts.group(1))
                .map(name -> part.apply(name)
                        .choose("source", scenario.sources(), SourceEntry::name)
                        .name());
        if (trafficClass.isPresent() && !Metric.BY_CLASS.contains(metric)) {
            throw part.apply(text)
                    .error(metric.name()
                            + " belongs to the whole queue; a class has loss, mean-delay and delay-quantile");
        }
        Optional<Field> argument = Optional.ofNullable(parts.group(3)).map(part);
        if (argument.isPresent() == (metric.argument() == Metric.Argument.NONE)) {
            throw part.apply(text)
                    .error(metric.name()
                            + switch (metric.argument()) {
                                case NONE -> " takes nothing in brackets";
                                case LEVEL -> " needs a level in brackets, as in " + metric.name() + "(20 ms)";
                                case QUANTILE -> " needs a quantile in brackets, as in " + metric.name() + "(0.99)";
                            });
        }
        Values values = new Values(scenario.units());
        double limit = values.number(part.apply(parts.group(5)), metric.dimension(), Parameter.Range.NOT_NEGATIVE);
        if (metric.dimension() == Dimension.PROBABILITY && limit > 1) {
            throw part.apply(text).error("a probability is at most 1; is the exponent's minus sign missing?");
        }
        return new Target(
                text,
                trafficClass,
                metric,
                argument.filter(field -> metric.argument() == Metric.Argument.LEVEL)
                        .map(values::amount),
                argument.filter(field -> metric.argument() == Metric.Argument.QUANTILE).stream()
                        .mapToDouble(values::quantile)
                        .findFirst(),
                limit,
                parts.group(4).equals("<"));
    }
}
