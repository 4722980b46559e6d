package org.statmux.api.traffic;

import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Measured arrivals: two or more records in time order, over a time above 0. One copy alone is replayed once; several
 * loop, each from a random offset.
 */
@ConsumerType
public interface Recording extends View {
    int records();

    /** Returns the seconds from the first record to this one. */
    double time(int record);

    /** Returns the work that the record brings. */
    double work(int record);

    /** Returns the period of a loop: duration × n / (n - 1), which leaves a mean gap between the end and the start. */
    default double period() {
        return time(records() - 1) * records() / (records() - 1);
    }

    /** Returns the total work over the {@link #period()}. */
    @Override
    default double meanRate() {
        return IntStream.range(0, records()).mapToDouble(this::work).sum() / period();
    }
}
