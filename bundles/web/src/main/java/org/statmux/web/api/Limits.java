package org.statmux.web.api;

import java.time.Duration;

/**
 * What a server allows.
 *
 * @param bytes the largest scenario
 * @param time the longest run
 * @param runs the most runs at once
 * @param patience how long a request waits for its turn to run
 */
public record Limits(int bytes, Duration time, int runs, Duration patience) {
    /** The most results and values of one request, which are held in memory until it is answered. */
    static final int POINTS = 10_000;

    static final int VALUES = 500_000;
}
