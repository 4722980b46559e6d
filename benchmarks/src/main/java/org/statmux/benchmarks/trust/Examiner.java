package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.formats.input.Request;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.result.Result;

/** Runs methods for the checks of one scenario, and holds each result to the {@link Laws}. */
final class Examiner {
    /** A method that was not passed over and takes more seconds than this has misled {@code auto}. */
    private static final double OVERRUN = 10;

    /** A simulation counts its time limit in the events of two cores, and may have only one. */
    private static final double SIMULATION_OVERRUN = 6;

    private static final double JOB_SECONDS = 1;

    /** A variant of a scenario may be forecast to take so many times longer than the scenario itself. */
    private static final double VARIANT_PATIENCE = 5;

    final Subject subject;
    final String text;
    private final Tally tally;

    Examiner(Subject subject, Tally tally) {
        this.subject = subject;
        this.text = subject.text(Wording.PLAIN);
        this.tally = tally;
    }

    Request request(String method, String... overrides) {
        return Runs.request(text, method).withOverrides(List.of(overrides));
    }

    /** Returns the method's answer, if it expects to be quick and gives one. */
    Optional<Result> answer(String label, Request request) {
        return outcome(label, request, subject.kind().patience, OVERRUN).filter(Examiner::isAnswered);
    }

    /** Returns the result for a variant of the scenario, which may be that the method declines. */
    Optional<Result> variant(String label, Request request) {
        return outcome(label, request, VARIANT_PATIENCE * subject.kind().patience, OVERRUN);
    }

    Optional<Result> simulation(String method, double timeLimit) {
        String limited = method + ",clock=events,time-limit=" + timeLimit;
        return outcome(limited, request(limited), Double.POSITIVE_INFINITY, SIMULATION_OVERRUN * timeLimit + OVERRUN)
                .filter(Examiner::isAnswered);
    }

    /** Returns the results of a whole job, if it ends soon. */
    List<Result> job(String label, Request request) {
        List<Result> results =
                guarded(label, () -> Runs.job(request, JOB_SECONDS)).orElse(List.of());
        if (!results.isEmpty()) {
            count("runs of " + label.split(" ", 2)[0]);
        }
        results.forEach(result -> judge(label, result));
        return results;
    }

    void count(String what) {
        tally.count(what);
    }

    void fault(String label, String what) {
        tally.fault(subject.seed(), label, what);
    }

    private Optional<Result> outcome(String label, Request request, double patience, double limit) {
        Optional<Result> result = guarded(
                label,
                () -> Runs.solve(request, patience, limit)
                        .orElseThrow(() ->
                                new IllegalStateException("it took over " + limit + " s, far above its forecast")));
        result.ifPresent(found -> judge(label, found));
        return result;
    }

    private <T> Optional<T> guarded(String label, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (BadInputException refused) {
            count("refusals of the input");
        } catch (RuntimeException failure) {
            fault(label, String.valueOf(failure.getMessage()));
        }
        return Optional.empty();
    }

    private void judge(String label, Result result) {
        Laws.brokenBy(result).forEach(law -> fault(label, law));
    }

    private static boolean isAnswered(Result result) {
        return result.answered().isPresent();
    }
}
