package org.statmux.runner.resolve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.SizeUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.words.Names;

/** Checks values against the parameters that a plug-in declares, and tells a listener of each file that they name. */
public record ParameterResolver(Values values, Consumer<Path> files) {
    private static final int MAX_LIST = 100_000;
    private static final int MAX_STATES = 2_000;

    /** Returns the most items in each of a parameter's lists. */
    public static int longest(Parameter<?> parameter) {
        return parameter.depth() > 1 ? MAX_STATES : MAX_LIST;
    }

    public Parameters resolve(Settings given, List<Parameter<?>> declared) {
        given.allowOnly(declared.stream().map(Parameter::name).toList());
        Parameters resolved = Parameters.in(values.units().work());
        boolean hasBatches = declared.stream()
                .anyMatch(parameter -> parameter.kind() == Parameter.Kind.BATCH
                        && given.find(parameter.name()).isPresent());
        for (Parameter<?> parameter : declared) {
            if (parameter.isRequired() || given.find(parameter.name()).isPresent()) {
                Parameter.Kind kind = parameter.batchSize().flatMap(given::find).isPresent()
                        ? Parameter.Kind.FREQUENCY
                        : parameter.kind();
                Stated<?> stated = given.get(parameter.name(), parameter.help());
                resolved = with(resolved, parameter, value(stated, parameter, kind, parameter.depth(), hasBatches));
            }
        }
        return resolved;
    }

    @SuppressWarnings("unchecked") // a parameter's kind and depth fix its type, and value() follows them
    private static <T> Parameters with(Parameters parameters, Parameter<T> parameter, Object value) {
        return parameters.with(parameter, (T) value);
    }

    private Object value(Stated<?> stated, Parameter<?> parameter, Parameter.Kind kind, int depth, boolean hasBatches) {
        if (depth > 0) {
            return stated.items(longest(parameter)).stream()
                    .map(item -> value(item, parameter, kind, depth - 1, hasBatches))
                    .toList();
        }
        Parameter.Range range = parameter.range();
        return switch (kind) {
            case NUMBER -> values.number(stated.quantity(), Dimension.NUMBER, range);
            case WHOLE_NUMBER -> Values.whole(stated.quantity(), range, Long.MAX_VALUE);
            case TIME -> values.number(stated.quantity(), Dimension.TIME, range);
            case WORK -> values.number(stated.quantity(), Dimension.WORK, range);
            case RATE -> values.number(stated.quantity(), Dimension.RATE, range);
            case FREQUENCY -> frequency(stated.quantity(), range, hasBatches);
            case PERIOD -> LawResolver.period(stated, values, range);
            case BATCH -> LawResolver.batch(stated, values, range);
            case TEXT -> word(stated.as(String.class), parameter.choices());
            case FILE -> file(stated.as(Path.class));
            case TIME_UNIT -> timeUnit(stated.quantity());
            case SIZE_UNIT -> sizeUnit(stated.quantity());
        };
    }

    /** Beside a batch size, cells per second would be taken for batches per second, and so multiplied by that size. */
    private double frequency(Stated<Quantity> stated, Parameter.Range range, boolean hasBatches) {
        double frequency = values.number(stated, Dimension.FREQUENCY, range);
        if (hasBatches && Names.key(stated.value().symbol()).contains("cell")) {
            throw stated.error("counts batches per second, not cells, where a batch size is given;"
                    + " divide by the mean size, and write it as in 10 /s");
        }
        return frequency;
    }

    private static double timeUnit(Stated<Quantity> stated) {
        double seconds = sizeOfUnit(stated);
        if (!stated.value().unit().isTime()) {
            throw stated.error("needs a unit of time, such as s, ms or us");
        }
        return seconds;
    }

    private static SizeUnit sizeUnit(Stated<Quantity> stated) {
        double amount = sizeOfUnit(stated);
        Unit unit = stated.value().unit();
        if (unit.timePower() != 0) {
            throw stated.error(
                    "needs an amount, such as b, B or kB; for rates in intervals, give what a rate of 1 sends in one");
        }
        String name = stated.value().toString().replaceFirst("^1 ", "");
        return new SizeUnit(name, amount, unit.amount() == Unit.Amount.BYTES, OptionalDouble.empty());
    }

    private static double sizeOfUnit(Stated<Quantity> stated) {
        double size = stated.value().value();
        if (!(size >= 1e-18 && size <= 1e18)) {
            throw stated.error("must be between 1e-18 and 1e18, not " + stated.value());
        }
        return size;
    }

    private static String word(Stated<String> stated, List<String> choices) {
        return choices.isEmpty()
                ? stated.value()
                : stated.place().choose("value", stated.value(), choices, choice -> choice);
    }

    private Path file(Stated<Path> stated) {
        if (!Files.isRegularFile(stated.value())) {
            throw stated.error("there is no file " + Names.quote(stated.value().toString()));
        }
        files.accept(stated.value());
        return stated.value();
    }
}
