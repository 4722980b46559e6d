package org.statmux.formats.reader;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.statmux.api.Description;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.document.Field;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Names;

/** Reads the parameters that a plug-in declares. */
public final class ParameterReader {
    private static final int MAX_LIST = 100_000;
    private static final int MAX_STATES = 2_000;

    private final Values values;
    private final Function<String, Path> files;

    ParameterReader(Values values, Function<String, Path> files) {
        this.values = values;
        this.files = files;
    }

    /** Reads parameters outside any scenario, with files relative to the working folder. */
    public static Parameters read(Field mapping, Description description, WorkUnit unit) {
        mapping.allowOnly(description.parameters().stream().map(Parameter::name).toList());
        return new ParameterReader(new Values(Units.of(unit)), ScenarioText.of("", "")::resolve)
                .read(mapping, description.parameters());
    }

    WorkUnit unit() {
        return values.units().work();
    }

    /** Reads those keys of a mapping that are declared; the caller checks for others. */
    Parameters read(Field mapping, List<Parameter<?>> declared) {
        Parameters read = Parameters.in(values.units().work());
        boolean hasBatches = declared.stream()
                .anyMatch(parameter -> parameter.kind() == Parameter.Kind.BATCH
                        && mapping.find(parameter.name()).isPresent());
        for (Parameter<?> parameter : declared) {
            if (parameter.isRequired() || mapping.find(parameter.name()).isPresent()) {
                Parameter.Kind kind =
                        parameter.batchSize().flatMap(mapping::find).isPresent()
                                ? Parameter.Kind.FREQUENCY
                                : parameter.kind();
                Field field = mapping.get(parameter.name(), parameter.help());
                read = with(read, parameter, value(field, parameter, kind, parameter.depth()));
                if (hasBatches && kind == Parameter.Kind.FREQUENCY) {
                    refuseCells(field, parameter.depth());
                }
            }
        }
        return read;
    }

    /** Beside a batch size, cells per second would be taken for batches per second, and so multiplied by that size. */
    private static void refuseCells(Field frequency, int depth) {
        if (depth > 0) {
            frequency.items(MAX_LIST).forEach(item -> refuseCells(item, depth - 1));
        } else if (Names.key(frequency.quantity().symbol()).contains("cell")) {
            throw frequency.error("counts batches per second, not cells, where a batch size is given;"
                    + " divide by the mean size, and write it as in 10 /s");
        }
    }

    @SuppressWarnings("unchecked") // a parameter's kind and depth fix its type, and value() follows them
    private static <T> Parameters with(Parameters parameters, Parameter<T> parameter, Object value) {
        return parameters.with(parameter, (T) value);
    }

    private Object value(Field field, Parameter<?> parameter, Parameter.Kind kind, int depth) {
        if (depth > 0) {
            return field.items(parameter.depth() > 1 ? MAX_STATES : MAX_LIST).stream()
                    .map(item -> value(item, parameter, kind, depth - 1))
                    .toList();
        }
        Parameter.Range range = parameter.range();
        return switch (kind) {
            case NUMBER -> values.number(field, Dimension.NUMBER, range);
            case WHOLE_NUMBER -> Values.whole(field, range);
            case TIME -> values.number(field, Dimension.TIME, range);
            case WORK -> values.number(field, Dimension.WORK, range);
            case RATE -> values.number(field, Dimension.RATE, range);
            case FREQUENCY -> values.number(field, Dimension.FREQUENCY, range);
            case PERIOD -> DistributionReader.period(field, values, range);
            case BATCH -> DistributionReader.batch(field, values, range);
            case TEXT ->
                parameter.choices().isEmpty()
                        ? field.text()
                        : field.choose("value", parameter.choices(), choice -> choice);
            case FILE -> field.check(() -> files.apply(field.text()));
        };
    }
}
