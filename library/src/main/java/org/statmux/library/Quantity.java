package org.statmux.library;

import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.statmux.formats.document.Field;
import org.statmux.runner.units.Unit;
import org.statmux.runner.words.Names;

/**
 * A number with its unit, such as 1.536 Mb/s. The units are those of scenario files. A plain number is a time in
 * seconds, or work in cells, or cells per second, as its place in the scenario calls for.
 */
public final class Quantity {
    final org.statmux.runner.units.Quantity stated;

    private Quantity(org.statmux.runner.units.Quantity stated) {
        this.stated = stated;
    }

    /**
     * Reads a quantity such as {@code "1.536 Mb/s"}.
     *
     * @throws ScenarioException if it is no number, or its unit is unknown or ambiguous
     */
    public static Quantity parse(String text) {
        return new Quantity(ScenarioException.guard(
                () -> Field.ofOption("the quantity", text).quantity().value()));
    }

    /** Returns a plain number. */
    public static Quantity of(double number) {
        return of(number, "");
    }

    /**
     * Returns a number in a unit such as {@code "KiB"} or {@code "cells/ms"}.
     *
     * @throws ScenarioException if the number is not finite, or the unit is unknown or ambiguous
     */
    public static Quantity of(double number, String unit) {
        return parse(number + " " + unit);
    }

    /** Returns a time in seconds. */
    public static Quantity seconds(double number) {
        return of(number, "s");
    }

    /** Returns a time in milliseconds. */
    public static Quantity millis(double number) {
        return of(number, "ms");
    }

    /** Returns work in bytes. */
    public static Quantity bytes(double number) {
        return of(number, "B");
    }

    /** Returns work in cells. */
    public static Quantity cells(double number) {
        return of(number, "cells");
    }

    /** Returns a rate in kb/s. */
    public static Quantity kbps(double number) {
        return of(number, "kb/s");
    }

    /** Returns a rate in Mb/s. */
    public static Quantity mbps(double number) {
        return of(number, "Mb/s");
    }

    /** Returns a rate in Gb/s. */
    public static Quantity gbps(double number) {
        return of(number, "Gb/s");
    }

    /** Returns the number, which counts in {@link #unit}. */
    public double number() {
        return stated.number().doubleValue();
    }

    /** Returns the unit's symbol; empty for a plain number. */
    public String unit() {
        return stated.symbol();
    }

    /**
     * Returns the number in another unit.
     *
     * @throws ScenarioException if that unit measures something else
     */
    public double in(String unit) {
        Unit other = of(1, unit).stated.unit();
        if (!other.measuresSame(stated.unit())) {
            throw new ScenarioException(Names.quote(toString()) + " cannot be given in " + Names.quote(unit));
        }
        return stated.number()
                .multiply(stated.unit().factor())
                .divide(other.factor(), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Returns whether the other has the same number and the same symbol. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quantity && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Returns text that {@link #parse} reads. */
    @Override
    public String toString() {
        return stated.toString();
    }
}
