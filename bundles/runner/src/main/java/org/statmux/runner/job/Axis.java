package org.statmux.runner.job;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.document.Field;
import org.statmux.runner.document.Node;
import org.statmux.runner.document.Overrides;
import org.statmux.runner.input.Origin;
import org.statmux.runner.reader.Steps;
import org.statmux.runner.text.Names;
import org.statmux.runner.text.Quantity;
import org.statmux.runner.text.Unit;
import org.statmux.runner.text.Units;

/** One {@code --sweep}: a path, and the values that it takes. */
record Axis(String option, String path, List<Quantity> values) {
    static final int MAX_POINTS = 1_000_000;

    /** Reads {@code PATH=FROM..TO}, with {@code :STEP} or {@code :xFACTOR} if wanted, or {@code PATH=A,B,C}. */
    static Axis parse(String text) {
        String option = "--sweep " + text;
        Field field = Field.ofOption(option, text);
        int equals = text.indexOf('=');
        if (equals <= 0) {
            throw field.error("needs a form such as link.load=0.6..0.9:0.05 or link.buffer=10,20,50");
        }
        String values = text.substring(equals + 1);
        return new Axis(
                option,
                Names.key(text.substring(0, equals)),
                field.check(() -> values.contains("..") ? range(values) : list(values)));
    }

    private static List<Quantity> list(String text) {
        List<Quantity> values =
                Arrays.stream(text.split(",", -1)).map(Quantity::parse).toList();
        // "100,200 ms" looks like two times in ms, but a plain 100 is seconds or cells.
        if (Quantity.someLackUnits(values)) {
            throw new IllegalArgumentException("give a unit to each value of the list, or to none");
        }
        // A time and an amount of work would share one column of numbers in the results.
        if (values.stream()
                        .filter(value -> value.value() != 0)
                        .map(value -> value.unit().isTime())
                        .distinct()
                        .count()
                > 1) {
            throw new IllegalArgumentException("give every value of the list as a time, or none");
        }
        return values;
    }

    private static List<Quantity> range(String text) {
        String[] endsAndStep = text.split(":", 2);
        String[] ends = endsAndStep[0].split("\\.\\.", 2);
        Quantity from = Quantity.parse(ends[0]);
        Quantity to = Quantity.parse(ends.length > 1 ? ends[1] : "");
        if (endsAndStep.length == 1) {
            boolean counting = Stream.of(from, to)
                    .allMatch(end -> end.symbol().isEmpty() && end.number().scale() <= 0);
            return Steps.between(from, to, counting ? Optional.of(Quantity.parse("1")) : Optional.empty(), MAX_POINTS);
        }
        String step = endsAndStep[1].strip();
        return step.startsWith("x")
                ? Steps.byFactor(from, to, Quantity.parse(step.substring(1)), MAX_POINTS)
                : Steps.between(from, to, Optional.of(Quantity.parse(step)), MAX_POINTS);
    }

    Node applyTo(Node document, int index) {
        return Overrides.set(document, path, new Node.Scalar(values.get(index).toString(), Origin.of(option)));
    }

    /** Returns a value in the base units, or as typed if its unit does not fit the scenario. */
    Detail.Quantity coordinate(int index, Units units) {
        Quantity value = values.get(index);
        Unit unit = value.unit();
        boolean counts = unit.amount() != Unit.Amount.NONE;
        if (path.equals("link.cell")
                || path.equals("link.overhead")
                || (unit.amount() == Unit.Amount.BYTES && units.work().bytes().isEmpty())
                || (unit.amount() == Unit.Amount.CELLS && !units.work().isCell())) {
            return new Detail.Quantity(value.value(), Dimension.NUMBER);
        }
        Dimension dimension = switch (unit.timePower()) {
            case 1 -> Dimension.TIME;
            case -1 -> counts ? Dimension.RATE : Dimension.FREQUENCY;
            default -> counts ? Dimension.WORK : Dimension.NUMBER;
        };
        boolean isCapacity = path.equals("link.capacity") && dimension == Dimension.RATE;
        return new Detail.Quantity(
                isCapacity ? units.convertCapacity(value) : units.convert(value, dimension), dimension);
    }
}
