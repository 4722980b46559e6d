package org.statmux.runner.job;

import java.util.List;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.input.Origin;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.Units;

/** One sweep: where it was asked for, the path of what it changes, and the values that this takes. */
public record Axis(Origin origin, String path, List<Quantity> values) {
    public static final int MAX_POINTS = 1_000_000;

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
