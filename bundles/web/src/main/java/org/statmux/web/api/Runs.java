package org.statmux.web.api;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.statmux.runner.words.Names;
import org.statmux.runner.words.Numbers;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Reply;
import org.statmux.web.http.Status;

/** The runs in flight, limited in number and in time. */
public final class Runs implements AutoCloseable {
    private static final long MILLISECONDS_BETWEEN_LOOKS = 50;

    /** How long a method that was asked to stop is waited for. It keeps its place among the runs until it does. */
    private static final long NANOSECONDS_TO_WIND_UP = 2_000_000_000;

    private final Limits limits;
    private final Semaphore places;
    private final Map<String, Run> inFlight = new ConcurrentHashMap<>();
    private final ExecutorService workers = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "statmux-run");
        thread.setDaemon(true);
        return thread;
    });

    public Runs(Limits limits) {
        this.limits = limits;
        this.places = new Semaphore(limits.runs(), true);
    }

    /** Does the work when its turn comes, for as long as its client is there. Meanwhile it can be found by its name. */
    Reply perform(String name, BooleanSupplier hasHungUp, Function<Run, Reply> work) {
        Run run = new Run();
        if (inFlight.putIfAbsent(name, run) != null) {
            throw new Refusal(Status.CONFLICT, "a run named " + Names.quote(name) + " is in progress");
        }
        try {
            if (!places.tryAcquire(limits.patience().toNanos(), TimeUnit.NANOSECONDS)) {
                throw new Refusal(
                        Status.BUSY,
                        "the server is at its limit of " + limits.runs()
                                + " runs at once, which 'serve --max-runs' sets; try again shortly");
            }
            return await(run, hasHungUp, workers.submit(() -> {
                try {
                    return work.apply(run);
                } finally {
                    places.release();
                }
            }));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            run.stop(Status.CONFLICT, "the server is stopping");
            throw run.stopped().orElseThrow();
        } finally {
            inFlight.remove(name);
        }
    }

    Run find(String name) {
        return Optional.ofNullable(inFlight.get(name))
                .orElseThrow(
                        () -> new Refusal(Status.NOT_FOUND, "no run named " + Names.quote(name) + " is in progress"));
    }

    public void cancelAll() {
        inFlight.values().forEach(run -> run.stop(Status.CONFLICT, "the server is stopping"));
    }

    @Override
    public void close() {
        workers.shutdown();
    }

    private Reply await(Run run, BooleanSupplier hasHungUp, Future<Reply> reply) throws InterruptedException {
        long start = System.nanoTime();
        long lastWanted = start;
        while (true) {
            try {
                return reply.get(MILLISECONDS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
            } catch (ExecutionException failure) {
                throw failure.getCause() instanceof Refusal refusal
                        ? refusal
                        : new Refusal(Status.FAILED, "the run failed: " + failure.getCause());
            } catch (TimeoutException stillRunning) {
                long now = System.nanoTime();
                lastWanted = run.isCancelled() ? lastWanted : now;
                if (hasHungUp.getAsBoolean()) {
                    run.stop(Status.CONFLICT, "the run was cancelled, since its client closed the connection");
                }
                if (now - start > limits.time().toNanos()) {
                    run.stop(
                            Status.TOO_LONG,
                            "the run was stopped at the limit of "
                                    + Numbers.format(limits.time().toNanos() / 1e9)
                                    + " s, which 'serve --max-time' sets; try a quicker method, or the command line");
                }
                if (now - lastWanted > NANOSECONDS_TO_WIND_UP) {
                    throw run.stopped().orElseThrow();
                }
            }
        }
    }
}
