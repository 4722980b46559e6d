package org.statmux.benchmarks.trust;

import static org.statmux.benchmarks.Standard.CATALOG;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.statmux.api.Progress;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.solve.Inquiry;
import org.statmux.runner.solve.Solving;

/** Runs the shipped methods as plain objects. Time is the working thread's processor time, whatever else runs. */
final class Runs {
    /** Work that goes on for so many seconds after it was cancelled hangs. */
    private static final double GRACE = 10;

    private Runs() {}

    static Request request(String scenario, String method) {
        return Request.of(ScenarioText.of("scenario.yaml", scenario)).withMethods(List.of(method));
    }

    /** Answers by a named method, which declines if it forecasts more than the patience; empty if it overran. */
    static Optional<Result> solve(Request request, double patience, double limit) {
        return solve(request, List.of(), patience, limit);
    }

    /** Does the same, but if there are targets, spends nothing on other values. */
    static Optional<Result> solve(Request request, List<Target> targets, double patience, double limit) {
        Request required =
                request.withRequirements(targets.stream().map(Target::text).toList());
        Scenario scenario = required.prepare(CATALOG).heading().scenario();
        MethodChoice.Named named = (MethodChoice.Named) scenario.methods().get(0);
        Inquiry inquiry = new Inquiry(
                scenario, targets, targets.isEmpty() ? Inquiry.Extent.STATED_OR_USUAL : Inquiry.Extent.NOTHING);
        return watched(limit, progress -> {
            Finding finding = Solving.solve(named.method(), inquiry, patience, progress);
            return new Result(named.method(), scenario, Map.of(), 0, finding);
        });
    }

    /** Runs a whole job, as the command line does; empty if it overran. */
    static List<Result> job(Request request, double limit) {
        return watched(
                        limit,
                        progress -> request.prepare(CATALOG).collect(progress).results())
                .orElse(List.of());
    }

    /**
     * Does work, and cancels it after so many seconds.
     *
     * @throws IllegalStateException if it throws, or does not stop
     */
    static <T> Optional<T> watched(double limit, Function<Progress, T> work) {
        Switch progress = new Switch();
        FutureTask<T> task = new FutureTask<>(() -> work.apply(progress));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                T done = task.get(50, TimeUnit.MILLISECONDS);
                return progress.isOff ? Optional.empty() : Optional.of(done);
            } catch (TimeoutException stillRunning) {
                double seconds = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) / 1e9;
                if (seconds > limit + GRACE) {
                    throw new IllegalStateException(
                            "it hangs at " + Arrays.toString(thread.getStackTrace()), stillRunning);
                }
                if (seconds > limit) {
                    progress.isOff = true;
                }
            } catch (ExecutionException thrown) {
                if (thrown.getCause() instanceof CancellationException) {
                    return Optional.empty();
                }
                if (thrown.getCause() instanceof BadInputException refused) {
                    throw refused;
                }
                throw new IllegalStateException("it threw " + thrown.getCause(), thrown);
            } catch (InterruptedException interrupted) {
                progress.isOff = true;
                Thread.currentThread().interrupt();
                return Optional.empty();
            }
        }
    }

    private static final class Switch implements Progress {
        volatile boolean isOff;

        @Override
        public void report(double fraction) {}

        @Override
        public boolean isCancelled() {
            return isOff;
        }
    }
}
