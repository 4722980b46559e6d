package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.statmux.api.Description;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.DeclinedException;

/** What the contracts have in common. */
final class Expectations {
    private static final int THREADS = 4;

    private Expectations() {}

    static void isComplete(Description description) {
        assertFalse(description.summary().isBlank(), "the description has no summary");
        Set<String> names = new HashSet<>();
        for (Parameter<?> parameter : description.parameters()) {
            assertTrue(names.add(parameter.name()), "two parameters are named " + parameter.name());
            assertFalse(parameter.help().isBlank(), "the parameter " + parameter.name() + " has no help");
        }
    }

    /** Checks the description of a process or solver, which {@code auto} calls without options. */
    static void isCompleteForAMethod(Description description) {
        isComplete(description);
        for (Parameter<?> option : description.parameters()) {
            assertFalse(option.isRequired(), "the option " + option.name() + " needs a default, or must be optional");
        }
    }

    /** Returns the result of the work, or nothing if it declines with a reason. */
    static <T> Optional<T> unlessDeclined(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (DeclinedException declined) {
            assertFalse(declined.reason().isBlank(), "a refusal must say why, and what would work");
            return Optional.empty();
        }
    }

    /** Checks that calls from several threads at once give what a call on its own gave. */
    static <T> void keepsNoState(Supplier<T> call, BiConsumer<T, T> assertSame)
            throws InterruptedException, ExecutionException {
        T alone = call.get();
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<T> together : threads.invokeAll(Collections.<Callable<T>>nCopies(2 * THREADS, call::get))) {
                assertSame.accept(alone, together.get());
            }
        } finally {
            threads.shutdownNow();
        }
    }

    /** Checks that two numbers differ by rounding at most. */
    static void isClose(double expected, double actual, String what) {
        assertEquals(expected, actual, Double.isFinite(expected) ? 1e-9 * Math.abs(expected) : 0, what);
    }
}
