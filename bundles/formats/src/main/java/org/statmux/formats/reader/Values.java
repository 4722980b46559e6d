package org.statmux.formats.reader;

import java.math.BigDecimal;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.document.Field;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Units;

/** Reads single numbers in a scenario's units. */
record Values(Units units) {
    private static final long LARGEST_WHOLE = Long.MAX_VALUE;

    double number(Field field, Dimension dimension, Parameter.Range range) {
        Quantity quantity = inRange(field, range);
        return field.check(() -> units.convert(quantity, dimension));
    }

    double positive(Field field, Dimension dimension) {
        return number(field, dimension, Parameter.Range.POSITIVE);
    }

    double capacity(Field field) {
        Quantity quantity = inRange(field, Parameter.Range.POSITIVE);
        return field.check(() -> units.convertCapacity(quantity));
    }

    /** Reads work, or a time that stands for what the link serves in it. */
    Amount amount(Field field) {
        boolean isTime = field.quantity().unit().isTime();
        return new Amount(
                number(field, isTime ? Dimension.TIME : Dimension.WORK, Parameter.Range.NOT_NEGATIVE), isTime);
    }

    double quantile(Field field) {
        double share = number(field, Dimension.NUMBER, Parameter.Range.ANY);
        if (!(share > 0 && share < 1)) {
            throw field.error("a quantile lies between 0 and 1, as 0.99 does; " + field.quantity() + " does not");
        }
        return share;
    }

    static long whole(Field field, Parameter.Range range) {
        return whole(field, range, LARGEST_WHOLE);
    }

    static long whole(Field field, Parameter.Range range, long most) {
        Quantity quantity = inRange(field, range);
        if (!quantity.symbol().isEmpty()
                || quantity.number().stripTrailingZeros().scale() > 0) {
            throw field.error("needs a whole number, not '" + quantity + "'");
        }
        if (quantity.number().abs().compareTo(BigDecimal.valueOf(most)) > 0) {
            throw field.error(quantity + " is more than the limit of " + most);
        }
        return quantity.number().longValueExact();
    }

    private static Quantity inRange(Field field, Parameter.Range range) {
        Quantity quantity = field.quantity();
        int sign = quantity.number().signum();
        if (range == Parameter.Range.POSITIVE ? sign <= 0 : (range == Parameter.Range.NOT_NEGATIVE && sign < 0)) {
            throw field.error(
                    "must be " + (range == Parameter.Range.POSITIVE ? "above 0" : "0 or more") + ", not " + quantity);
        }
        return quantity;
    }
}
