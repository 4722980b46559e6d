package org.statmux.runner.job;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Detail;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.solve.Auto;
import org.statmux.runner.solve.CellScale;

/** The methods of a job, with {@code auto} settled once for all its points. */
final class Lineup {
    /** {@code all} passes over a method that expects to take more seconds than this. */
    private static final double PATIENCE_OF_ALL = 120;

    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** The results at one point, and what they amount to. */
    record Round(List<Result> results, Verdict verdict) {
        boolean isConfirmed() {
            return results.stream()
                    .flatMap(result -> result.answered().stream())
                    .allMatch(answered -> answered.trust().isConfirmed());
        }
    }

    private final Catalog catalog;
    private final Map<MethodChoice, AutoMethod> autos = new LinkedHashMap<>();

    /** Settles {@code auto}, if it is asked for, on tasks that stand for all the points. */
    Lineup(Catalog catalog, List<Task> typical, Progress progress) {
        this.catalog = catalog;
        for (MethodChoice choice : typical.get(0).scenario().methods()) {
            if (choice instanceof MethodChoice.Auto auto) {
                autos.put(choice, new AutoMethod(catalog, auto.confirmSeconds(), typical, progress));
            }
        }
    }

    Collection<AutoMethod> autos() {
        return autos.values();
    }

    Round run(Task task, Map<String, Detail.Quantity> point, Progress progress) {
        List<Result> results = new ArrayList<>();
        boolean unanswered = false;
        try {
            for (MethodChoice choice : task.scenario().methods()) {
                int before = results.size();
                if (choice instanceof MethodChoice.Named named) {
                    results.add(named(task, named, point, progress));
                } else if (autos.containsKey(choice)) {
                    AutoMethod auto = autos.get(choice);
                    results.addAll(
                            point.isEmpty() ? auto.runAlone(task, progress) : auto.runPoint(task, point, progress));
                } else {
                    for (Method method : catalog.methods(task.scenario().isNetwork())) {
                        progress.checkCancelled();
                        results.add(task.run(method, point, PATIENCE_OF_ALL, progress));
                    }
                }
                unanswered |= results.stream()
                        .skip(before)
                        .allMatch(result -> result.answered().isEmpty());
            }
        } catch (CancellationException cancelled) {
            return new Round(results, Verdict.INTERRUPTED);
        }
        // A sweep shows only the points that were finished.
        if (!point.isEmpty()) {
            results.removeIf(result -> result.noValue().equals(Optional.of(NoValue.Cause.INTERRUPTED)));
        }
        boolean met =
                results.stream().flatMap(result -> result.answered().stream()).allMatch(Finding.Answered::meetsAll);
        return new Round(results, unanswered ? Verdict.UNANSWERED : met ? Verdict.ANSWERED : Verdict.UNMET);
    }

    /** Returns a failure for each method at a point whose scenario cannot be read. */
    Round unreadable(Scenario base, Map<String, Detail.Quantity> point, String reason) {
        Stream<Method> methods = base.methods().stream()
                .flatMap(choice -> choice instanceof MethodChoice.Named named
                        ? Stream.of(named.method())
                        : Stream.concat(
                                        Stream.ofNullable(autos.get(choice)).flatMap(auto -> auto.method().stream()),
                                        catalog.methods(base.isNetwork()).stream())
                                .limit(1));
        return new Round(
                methods.map(method -> new Result(method, base, point, 0, new Finding.Unanswered(true, reason)))
                        .toList(),
                Verdict.UNANSWERED);
    }

    private Result named(Task task, MethodChoice.Named named, Map<String, Detail.Quantity> point, Progress progress) {
        try {
            Result result = task.run(named.method(), point, UNLIMITED, progress);
            if (result.finding() instanceof Finding.Unanswered refusal) {
                Finding advised = Auto.withAlternatives(
                        refusal, named.method(), catalog, task.probes(), () -> progress.isCancelled());
                return new Result(result.method(), result.scenario(), point, result.seconds(), advised);
            }
            WorkUnit unit = task.scenario().units().work();
            return unit.isCell() && unit.bytes().isPresent() ? withNotes(result, List.of()) : result;
        } catch (InvalidInputException invalid) {
            throw new BadInputException(named.origin(), named.method().name() + "." + invalid.key(), invalid.problem());
        }
    }

    /** Adds the notes, and the warning about cell-scale queueing where it is due. */
    static Result withNotes(Result result, List<String> notes) {
        return result.map(answered -> answered.withNotes(
                Stream.concat(notes.stream(), CellScale.warning(result.scenario(), answered).stream())
                        .toList()));
    }
}
