package org.statmux.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Reply;
import org.statmux.web.http.Status;

class RunsTest {
    private static final Reply DONE = Reply.of("text/plain", "done");

    private final Semaphore begun = new Semaphore(0);

    @Test
    void refusesARunBeyondTheLimitUntilTheFirstIsCancelled() {
        try (Runs runs = new Runs(new Limits(1, Duration.ofMinutes(1), 1, Duration.ZERO))) {
            CompletableFuture<Reply> first =
                    CompletableFuture.supplyAsync(() -> runs.perform("first", () -> false, this::untilStopped));
            begun.acquireUninterruptibly();

            assertThat(refusal(runs, "second", run -> DONE).status()).isEqualTo(Status.BUSY);
            assertThat(refusal(runs, "first", run -> DONE).status()).isEqualTo(Status.CONFLICT);
            assertThat(runs.find("first").fraction()).isEqualTo(0.25);

            runs.cancelAll();
            assertThat(first.join().status()).isEqualTo(Status.CONFLICT);
            assertThat(runs.perform("first", () -> false, run -> DONE)).isEqualTo(DONE);
        }
    }

    @Test
    void stopsARunAtTheTimeLimit() {
        try (Runs runs = new Runs(new Limits(1, Duration.ofMillis(1), 1, Duration.ZERO))) {
            Reply reply = runs.perform("long", () -> false, this::untilStopped);

            assertThat(reply.status()).isEqualTo(Status.TOO_LONG);
            assertThat(reply.text()).contains("--max-time");
        }
    }

    @Test
    void stopsARunWhoseClientHasGone() {
        try (Runs runs = new Runs(new Limits(1, Duration.ofMinutes(1), 1, Duration.ZERO))) {
            assertThat(runs.perform("left", () -> true, this::untilStopped).text())
                    .contains("closed the connection");
        }
    }

    @Test
    void answersForARunThatWillNotStopAndKeepsCountingIt() {
        Semaphore released = new Semaphore(0);
        try (Runs runs = new Runs(new Limits(1, Duration.ofMillis(1), 1, Duration.ZERO))) {
            Reply reply = refusal(runs, "deaf", run -> {
                released.acquireUninterruptibly();
                return DONE;
            });

            assertThat(reply.status()).isEqualTo(Status.TOO_LONG);
            assertThat(refusal(runs, "next", run -> DONE).status()).isEqualTo(Status.BUSY);
        } finally {
            released.release();
        }
    }

    private Reply untilStopped(Run run) {
        run.report(0.25);
        begun.release();
        while (!run.isCancelled()) {
            LockSupport.parkNanos(1_000_000);
        }
        return run.stopped().orElseThrow().reply();
    }

    private static Reply refusal(Runs runs, String name, Function<Run, Reply> work) {
        return catchThrowableOfType(Refusal.class, () -> runs.perform(name, () -> false, work))
                .reply();
    }
}
