package org.statmux.api.input;

import java.util.OptionalDouble;
import org.statmux.api.internal.Checks;

/**
 * The unit in which a scenario counts work.
 *
 * @param isCell whether work is counted in cells; if not, it is counted in bytes
 * @param bytes the payload of one unit in bytes, if the scenario fixes it
 */
public record WorkUnit(boolean isCell, OptionalDouble bytes) {
    /** Cells of no stated size. */
    public static final WorkUnit CELL = new WorkUnit(true, OptionalDouble.empty());

    /** Bytes: the scenario uses data units and gives no {@code link.cell}. */
    public static final WorkUnit BYTE = new WorkUnit(false, OptionalDouble.of(1));

    /** Returns cells with this payload in bytes. */
    public static WorkUnit cellOf(double payload) {
        Checks.positive("cell", payload);
        return new WorkUnit(true, OptionalDouble.of(payload));
    }

    /**
     * Converts bytes to this unit.
     *
     * @throws SizeUnknownException if the unit is {@link #CELL}. A source lets it pass: the runner then reads the
     *     scenario again, in bytes.
     */
    public double fromBytes(double amount) {
        return amount / bytes.orElseThrow(SizeUnknownException::new);
    }

    /** Says that bytes met cells of no stated size. */
    public static final class SizeUnknownException extends InvalidInputException {
        private SizeUnknownException() {
            super("link.cell", "is needed to turn bytes into cells");
        }
    }
}
