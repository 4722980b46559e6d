package org.statmux.runner.scenario;

/**
 * A buffer or a level: work, or a time that stands for capacity × time.
 *
 * @param value the work or the seconds
 * @param isTime whether it is a time
 */
public record Amount(double value, boolean isTime) {
    public static Amount ofWork(double work) {
        return new Amount(work, false);
    }

    public double work(double capacity) {
        return isTime ? value * capacity : value;
    }
}
