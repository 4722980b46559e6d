package org.statmux.runner.resolve;

import java.math.BigDecimal;
import java.util.Optional;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.BufferUnit;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.Units;

/** Checks single numbers, and converts them to a scenario's base units. */
public record Values(Units units) {
    double number(Stated<Quantity> stated, Dimension dimension, Parameter.Range range) {
        Quantity quantity = inRange(stated, range);
        return stated.place().check(() -> units.convert(quantity, dimension));
    }

    double positive(Stated<Quantity> stated, Dimension dimension) {
        return number(stated, dimension, Parameter.Range.POSITIVE);
    }

    double capacity(Stated<Quantity> stated) {
        Quantity quantity = inRange(stated, Parameter.Range.POSITIVE);
        return stated.place().check(() -> units.convertCapacity(quantity));
    }

    /** Converts work, or a time that stands for what the link serves in it. */
    public Amount amount(Stated<Quantity> stated) {
        boolean isTime = stated.value().unit().isTime();
        return new Amount(
                number(stated, isTime ? Dimension.TIME : Dimension.WORK, Parameter.Range.NOT_NEGATIVE), isTime);
    }

    /** Converts a buffer, which keeps the unit that it is given in. */
    Amount buffer(Stated<Quantity> stated) {
        Amount amount = amount(stated);
        Quantity one = new Quantity(
                BigDecimal.ONE, stated.value().symbol(), stated.value().unit());
        // Cells and packets have their word from the units, in the singular too.
        boolean keepsUnit = amount.isTime() || one.unit().amount() == Unit.Amount.BYTES;
        return new Amount(
                amount.value(),
                amount.isTime(),
                keepsUnit
                        ? Optional.of(new BufferUnit(
                                one.symbol(), amount(stated.place().states(one)).value(), amount.isTime()))
                        : Optional.empty());
    }

    double quantile(Stated<Quantity> stated) {
        double share = number(stated, Dimension.NUMBER, Parameter.Range.ANY);
        if (!(share > 0 && share < 1)) {
            throw stated.error("a quantile lies between 0 and 1, as 0.99 does; " + stated.value() + " does not");
        }
        return share;
    }

    public static long whole(Stated<Quantity> stated, Parameter.Range range, long most) {
        Quantity quantity = inRange(stated, range);
        if (!quantity.symbol().isEmpty()
                || quantity.number().stripTrailingZeros().scale() > 0) {
            throw stated.error("needs a whole number, not '" + quantity + "'");
        }
        if (quantity.number().abs().compareTo(BigDecimal.valueOf(most)) > 0) {
            throw stated.error(quantity + " is more than the limit of " + most);
        }
        return quantity.number().longValueExact();
    }

    private static Quantity inRange(Stated<Quantity> stated, Parameter.Range range) {
        int sign = stated.value().number().signum();
        if (range == Parameter.Range.POSITIVE ? sign <= 0 : (range == Parameter.Range.NOT_NEGATIVE && sign < 0)) {
            throw stated.error("must be " + (range == Parameter.Range.POSITIVE ? "above 0" : "0 or more") + ", not "
                    + stated.value());
        }
        return stated.value();
    }
}
