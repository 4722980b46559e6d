package org.statmux.formats.reader;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Numbers;

/** Evenly spaced quantities, in decimal arithmetic so that 0.6 + 3 × 0.05 is 0.75. */
public final class Steps {
    private static final int DEFAULT_STEPS = 10;

    private Steps() {}

    /**
     * Returns from, from + step, … up to {@code to}. A number without a unit takes that of the others. Without a step,
     * the range is cut into ten.
     *
     * @throws IllegalArgumentException if they make no range, or one of more than {@code limit} values
     */
    public static List<Quantity> between(Quantity from, Quantity to, Optional<Quantity> step, int limit) {
        Quantity model = Stream.concat(Stream.of(from, to), step.stream())
                .filter(q -> !q.symbol().isEmpty())
                .findFirst()
                .orElse(from);
        BigDecimal start = inUnitOf(model, from);
        BigDecimal span = inUnitOf(model, to).subtract(start);
        if (span.signum() < 0) {
            throw new IllegalArgumentException("the range from " + from + " to " + to + " runs backwards");
        }
        if (span.signum() == 0) {
            return List.of(new Quantity(start, model.symbol(), model.unit()));
        }
        BigDecimal stride = step.map(q -> inUnitOf(model, q)).orElse(span.divide(BigDecimal.valueOf(DEFAULT_STEPS)));
        if (stride.signum() <= 0) {
            throw new IllegalArgumentException("the step must be above 0");
        }
        double steps = Math.floor(span.divide(stride, MathContext.DECIMAL64).doubleValue() + 1e-9);
        if (steps >= limit) {
            throw new IllegalArgumentException(
                    "the range has " + Numbers.format(steps + 1) + " values, more than the limit of " + limit);
        }
        return computed((int) steps + 1, i -> start.add(stride.multiply(BigDecimal.valueOf(i))), model);
    }

    /** Returns from, from × factor, … up to {@code to}, as {@link #between} does for a step. */
    public static List<Quantity> byFactor(Quantity from, Quantity to, Quantity factor, int limit) {
        Quantity model = from.symbol().isEmpty() ? to : from;
        BigDecimal start = inUnitOf(model, from);
        double steps = Math.floor(
                Math.log(inUnitOf(model, to).doubleValue() / start.doubleValue()) / Math.log(factor.value()) + 1e-9);
        if (!(start.signum() > 0 && factor.value() > 1 && factor.symbol().isEmpty() && steps >= 0 && steps < limit)) {
            throw new IllegalArgumentException(
                    "a range by a factor must rise from above 0, by a factor above 1, in fewer than " + limit
                            + " steps");
        }
        return computed(
                (int) steps + 1,
                i -> start.multiply(factor.number().pow(i, MathContext.DECIMAL128), MathContext.DECIMAL64),
                model);
    }

    /** Computes each value when it is asked for, so that a sweep's memory does not grow with its points. */
    private static List<Quantity> computed(int count, IntFunction<BigDecimal> number, Quantity model) {
        return new AbstractList<>() {
            @Override
            public Quantity get(int index) {
                return new Quantity(number.apply(Objects.checkIndex(index, count)), model.symbol(), model.unit());
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    private static BigDecimal inUnitOf(Quantity model, Quantity quantity) {
        if (quantity.symbol().isEmpty()) {
            return quantity.number();
        }
        if (!quantity.unit().measuresSame(model.unit())) {
            throw new IllegalArgumentException("'" + model + "' and '" + quantity + "' do not measure the same thing");
        }
        return quantity.number()
                .multiply(quantity.unit().factor())
                .divide(model.unit().factor(), MathContext.DECIMAL128);
    }
}
