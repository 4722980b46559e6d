package org.statmux.runner.units;

import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.words.Numbers;

/**
 * A scenario's units: turns quantities into the base units, and back into what people read.
 *
 * @param work the unit of work
 * @param overhead the bytes that the link carries with each cell, besides its payload
 * @param word what cells are called
 * @param soughtBuffer the unit of the buffer that a search seeks, as work, if the scenario gives it one
 */
public record Units(WorkUnit work, double overhead, WorkWord word, Optional<BufferUnit> soughtBuffer) {
    private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T");
    private static final List<String> TIMES = List.of("ns", "us", "ms", "s");
    private static final MathContext USUAL = new MathContext(4);

    public Units(WorkUnit work, double overhead) {
        this(work, overhead, WorkWord.CELLS, Optional.empty());
    }

    public static Units of(WorkUnit work) {
        return new Units(work, 0);
    }

    public Units calling(WorkWord other) {
        return new Units(work, overhead, other, soughtBuffer);
    }

    public Units seekingBufferIn(Optional<BufferUnit> unit) {
        return new Units(work, overhead, word, unit);
    }

    /** Returns whether people read work as bytes. */
    public boolean showsBytes() {
        return !work.isCell() || word == WorkWord.BYTES;
    }

    /** Returns "cell" or "packet", whichever the scenario says. */
    public String cellName() {
        return word == WorkWord.CELLS ? "cell" : "packet";
    }

    /**
     * Returns a quantity in the base units.
     *
     * @throws IllegalArgumentException if its unit does not measure this dimension, with a message for the user
     * @throws WorkUnit.SizeUnknownException if it is in bytes and cells have no size
     */
    public double convert(Quantity quantity, Dimension dimension) {
        Unit unit = quantity.unit();
        boolean plain = quantity.symbol().isEmpty();
        boolean counts = unit.amount() != Unit.Amount.NONE;
        boolean fits = switch (dimension) {
            case PROBABILITY, NUMBER -> !counts && unit.timePower() == 0;
            case TIME -> unit.isTime();
            case FREQUENCY -> unit.amount() != Unit.Amount.BYTES && unit.timePower() == -1;
            case WORK -> counts && unit.timePower() == 0;
            case RATE -> unit.timePower() == -1;
            case PER_WORK, RATE_SQUARED -> false;
        };
        if (!plain && !fits) {
            boolean isDataRate = unit.amount() == Unit.Amount.BYTES && unit.timePower() == -1;
            throw new IllegalArgumentException("needs " + wanted(dimension) + ", not '" + quantity + "'"
                    + (dimension == Dimension.FREQUENCY && isDataRate ? "; divide by the size of a batch" : ""));
        }
        if (dimension != Dimension.WORK && dimension != Dimension.RATE) {
            return quantity.value();
        }
        if (unit.amount() == Unit.Amount.BYTES) {
            return work.fromBytes(quantity.value());
        }
        if (!work.isCell() && quantity.value() != 0) {
            throw new IllegalArgumentException("'" + quantity
                    + "' counts cells, but the scenario also uses bits or bytes;" + " give a unit such as "
                    + (dimension == Dimension.WORK ? "kB" : "Mb/s") + ", or the size of a cell as link.cell");
        }
        return quantity.value();
    }

    /** Returns a link's rate in the base units; one in bits or bytes also has to carry the overhead. */
    public double convertCapacity(Quantity quantity) {
        double rate = convert(quantity, Dimension.RATE);
        return quantity.unit().amount() == Unit.Amount.BYTES && overhead > 0
                ? quantity.value() / (work.bytes().orElseThrow() + overhead)
                : rate;
    }

    /** Returns the base unit's name in results: "cell" or "byte". */
    public String workName() {
        return work.isCell() ? "cell" : "byte";
    }

    /** Returns the symbol of a dimension's base unit; empty if it has none. */
    public String symbol(Dimension dimension) {
        return switch (dimension) {
            case PROBABILITY, NUMBER -> "";
            case WORK -> workName();
            case PER_WORK -> "1/" + workName();
            case TIME -> "s";
            case FREQUENCY -> "1/s";
            case RATE -> workName() + "/s";
            case RATE_SQUARED -> "(" + workName() + "/s)^2";
        };
    }

    /** Returns a value with four digits and the unit that suits its size. */
    public String format(double value, Dimension dimension) {
        return format(value, dimension, USUAL);
    }

    public String format(double value, Dimension dimension, MathContext rounding) {
        if (!Double.isFinite(value)) {
            return Numbers.format(value);
        }
        String plain = Numbers.format(value, rounding);
        return switch (dimension) {
            case PROBABILITY, NUMBER -> plain;
            case WORK ->
                showsBytes()
                        ? prefixed(value * payload(), "B", rounding)
                        : plain + " " + cellName() + (value == 1 ? "" : "s");
            case PER_WORK ->
                showsBytes() ? Numbers.format(value * 1000 / payload(), rounding) + " /kB" : plain + " /" + cellName();
            case TIME -> time(value, rounding);
            case FREQUENCY -> plain + " /s";
            case RATE ->
                work.bytes().isPresent()
                        ? prefixed(value * work.bytes().getAsDouble() * 8, "b/s", rounding)
                        : plain + " " + cellName() + "s/s";
            case RATE_SQUARED ->
                showsBytes()
                        ? Numbers.format(value * payload() * payload(), rounding) + " (byte/s)^2"
                        : plain + " (" + cellName() + "/s)^2";
        };
    }

    /** Returns a capacity as the link's own rate, overhead included. */
    public String formatCapacity(double capacity, MathContext rounding) {
        return format(capacity * (1 + overhead / work.bytes().orElse(1)), Dimension.RATE, rounding);
    }

    /** Returns the buffer that a search seeks, in the unit that the scenario gives it. */
    public String formatBuffer(double amount, MathContext rounding) {
        return soughtBuffer
                .map(unit -> unit.format(amount, rounding))
                .orElseGet(() -> format(amount, Dimension.WORK, rounding));
    }

    /** Returns the very buffer that a user gets who types it as {@link #formatBuffer} shows it. */
    public double roundBuffer(double amount, MathContext rounding) {
        if (soughtBuffer.isPresent()) {
            return Numbers.round(amount / soughtBuffer.get().size(), rounding).doubleValue()
                    * soughtBuffer.get().size();
        }
        return showsBytes()
                ? roundPrefixed(amount * payload(), rounding) / payload()
                : Numbers.round(amount, rounding).doubleValue();
    }

    /** Returns the very capacity that a user gets who types it as {@link #formatCapacity} shows it. */
    public double roundCapacity(double capacity, MathContext rounding) {
        if (work.bytes().isEmpty()) {
            return Numbers.round(capacity, rounding).doubleValue();
        }
        double payload = work.bytes().getAsDouble();
        return roundPrefixed(capacity * (1 + overhead / payload) * payload * 8, rounding) / 8 / (payload + overhead);
    }

    private double payload() {
        return work.bytes().orElse(1);
    }

    private static double roundPrefixed(double value, MathContext rounding) {
        int power = thousands(value, PREFIXES.size());
        return Numbers.round(value / Math.pow(1000, power), rounding)
                .scaleByPowerOfTen(3 * power)
                .doubleValue();
    }

    private static String prefixed(double value, String symbol, MathContext rounding) {
        int power = thousands(value, PREFIXES.size());
        return Numbers.format(value / Math.pow(1000, power), rounding) + " " + PREFIXES.get(power) + symbol;
    }

    private static String time(double seconds, MathContext rounding) {
        int power = Math.abs(seconds) < 1e-12 ? 3 : thousands(seconds * 1e9, TIMES.size());
        return Numbers.format(seconds * Math.pow(1000, 3 - power), rounding) + " " + TIMES.get(power);
    }

    private static int thousands(double value, int available) {
        return (int) Math.max(0, Math.min(available - 1, Math.floor(Math.log10(Math.abs(value)) / 3 + 1e-12)));
    }

    private static String wanted(Dimension dimension) {
        return switch (dimension) {
            case PROBABILITY, NUMBER, PER_WORK, RATE_SQUARED -> "a number without a unit";
            case TIME -> "a time, such as 20 ms";
            case FREQUENCY -> "a number per second, such as 10 /s";
            case WORK -> "an amount of work, such as 10 kB or 200 cells";
            case RATE -> "a rate, such as 1.5 Mb/s or 100 cells/s";
        };
    }
}
