package org.statmux.launcher;

import java.time.Duration;

/** Waits for something that another thread or process brings about. */
final class Eventually {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Assertions about the present. */
    interface Check {
        void run() throws Exception;
    }

    private Eventually() {}

    /** Repeats the check until it passes, and fails as it does once patience runs out. */
    static void eventually(Check check) throws Exception {
        long start = System.nanoTime();
        while (System.nanoTime() - start < PATIENCE.toNanos()) {
            try {
                check.run();
                return;
            } catch (AssertionError notYet) {
                Thread.sleep(10);
            }
        }
        check.run();
    }
}
