package org.statmux.runner.job;

import java.util.List;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.input.Origin;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.LinkPaths;

/** One sweep: where it was asked for, the path of what it changes, and the values that this takes. */
public record Axis(Origin origin, String path, List<Quantity> values) {
    public static final int MAX_POINTS = 1_000_000;

    /** Returns a sweep over values that are listed one by one, which must be of one kind. */
    public static Axis listing(Origin origin, String path, List<Quantity> values) {
        Place place = new Place(origin, "");
        Stated.requireLength(values, MAX_POINTS, place);
        // "100,200 ms" looks like two times in ms, but a plain 100 is seconds or cells.
        if (Quantity.someLackUnits(values)) {
            throw place.error("give a unit to each value of the list, or to none");
        }
        // A time and an amount of work would share one column of numbers in the results.
        if (values.stream()
                        .filter(value -> value.value() != 0)
                        .map(value -> value.unit().isTime())
                        .distinct()
                        .count()
                > 1) {
            throw place.error("give every value of the list as a time, or none");
        }
        return new Axis(origin, path, values);
    }

    /** Returns a value in the base units, or as typed if its unit does not fit the scenario. */
    Detail.Quantity coordinate(int index, Units units) {
        Quantity value = values.get(index);
        Unit unit = value.unit();
        boolean counts = unit.amount() != Unit.Amount.NONE;
        if (LinkPaths.isKey(path, "cell")
                || (LinkPaths.isKey(path, "overhead") && units.work().isCell())
                || (unit.amount() == Unit.Amount.BYTES && units.work().bytes().isEmpty())
                || (unit.amount() == Unit.Amount.CELLS && !units.work().isCell())) {
            return new Detail.Quantity(value.value(), Dimension.NUMBER);
        }
        Dimension dimension = switch (unit.timePower()) {
            case 1 -> Dimension.TIME;
            case -1 -> counts ? Dimension.RATE : Dimension.FREQUENCY;
            default -> counts ? Dimension.WORK : Dimension.NUMBER;
        };
        boolean isCapacity = LinkPaths.isKey(path, "capacity") && dimension == Dimension.RATE;
        return new Detail.Quantity(
                isCapacity ? units.convertCapacity(value) : units.convert(value, dimension), dimension);
    }
}
