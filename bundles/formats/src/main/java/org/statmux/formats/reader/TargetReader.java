package org.statmux.formats.reader;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.statmux.api.queue.Metric;
import org.statmux.formats.document.Field;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.TargetSpec;
import org.statmux.runner.words.Names;

/** Reads a target such as {@code delay-quantile(0.99)<=20 ms} or {@code voice.loss<=1e-6}. */
public final class TargetReader {
    private static final Pattern FORM =
            Pattern.compile("(?:(.*)\\.)??([^()<>=.]+)(?:\\(([^()]*)\\))? ?([<>])=?([^<>=]+)");

    private TargetReader() {}

    /** Reads the value of an option. */
    public static TargetSpec read(String option, String typed, Catalog catalog) {
        String text = Names.tidy(typed).replace("\u2264", "<=").replace("\u2265", ">=");
        Function<String, Field> part = piece -> Field.ofOption(option + " " + Names.quote(text), piece);
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw part.apply(text)
                    .error("needs a form such as 'loss<=1e-6' or 'overflow(20 ms)<=1e-4', in quotes for the shell");
        }
        Metric metric = part.apply(parts.group(2)).choose("metric", catalog.metrics(), Metric::name);
        Place place = part.apply(text).place();
        TargetSpec.requireFit(metric, parts.group(3) != null, place);
        return new TargetSpec(
                place.states(text),
                Optional.ofNullable(parts.group(1)).map(part).map(Field::text),
                metric,
                Optional.ofNullable(parts.group(3))
                        .map(argument -> part.apply(argument).quantity().value()),
                part.apply(parts.group(5)).quantity().value(),
                parts.group(4).equals("<"));
    }
}
