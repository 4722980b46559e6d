package org.statmux.runner.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.solve.Auto;
import org.statmux.runner.solve.Sampler;

/** Carries out {@code auto} for a job: an exact method, else sampling in the time allowed, else an approximation. */
final class AutoMethod {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final String SAMPLED = "auto sampled the sources, as no exact method is quick here.";

    private final Catalog catalog;
    private final double seconds;
    private final Auto.Choice choice;
    /** A sweep's results by point, if all of them could be sampled. */
    private final Map<Map<String, Detail.Quantity>, Result> sampled = new ConcurrentHashMap<>();

    /** Why sampling failed; sorted, so that the threads of a sweep have no say in which is told. */
    private final NavigableSet<String> failures = new ConcurrentSkipListSet<>();

    /** Chooses on tasks that stand for all the points. */
    AutoMethod(Catalog catalog, double seconds, List<Task> typical, Progress progress) {
        this.catalog = catalog;
        this.seconds = seconds;
        this.choice = choose(typical, List.of(), progress);
    }

    /** Returns the method that is tried first. */
    Optional<Method> method() {
        return choice.first();
    }

    /** Returns whether a sweep is worth trying to sample. */
    boolean samples() {
        return sampler(choice, seconds).isPresent();
    }

    /** Samples one of so many points in its share of the time, and returns whether the sweep can still be sampled. */
    boolean sampleAhead(Task task, Map<String, Detail.Quantity> point, int points, Progress progress) {
        if (sampled.containsKey(point)) {
            return true;
        }
        Sampler sampler = sampler(choice, seconds / points).orElseThrow();
        // No method has anything to say of a queue that grows without end.
        Optional<Result> result = task.goal().isEmpty() && task.scenario().isUnstable()
                ? Optional.of(task.run(sampler.method(), point, UNLIMITED, progress))
                : task.confirm(sampler, quick(choice), point, progress);
        result.filter(unused -> !progress.isCancelled())
                .ifPresent(found -> sampled.put(point, Lineup.withNotes(found, List.of(SAMPLED))));
        return result.isPresent();
    }

    /** Gives up sampling a sweep, which keeps to one method. */
    void forgetSamples() {
        sampled.clear();
    }

    /** Returns the sweep's result at a point, if it has been sampled already. */
    Optional<Result> sampledAt(Map<String, Detail.Quantity> point) {
        return Optional.ofNullable(sampled.get(point));
    }

    /** Answers a point of a sweep. */
    List<Result> runPoint(Task task, Map<String, Detail.Quantity> point, Progress progress) {
        Optional<Result> result = sampledAt(point)
                .or(() -> choice.best()
                        .map(best -> explained(
                                task.run(best.method(), point, UNLIMITED, progress),
                                best.why(),
                                best,
                                obstacle(choice, task, "sampling every point would take"))))
                .or(() -> lastResort(choice, task, point, progress));
        return result.map(List::of).orElseGet(() -> refusals(choice, task, point, new ArrayList<>()));
    }

    /** Answers a job that has one point. */
    List<Result> runAlone(Task task, Progress progress) {
        List<Result> results = answer(task, choice, progress);
        Result found = results.get(0);
        if (task.goal().isEmpty()
                || found.answered().isEmpty()
                || found.noValue().isPresent()) {
            return results;
        }
        // The methods' costs change with the value, and a run at the one found must not judge it by another model.
        Auto.Choice there = choose(List.of(task.recheck(found.scenario())), List.of(), progress);
        if (there.first().isEmpty()
                || there.first().map(Method::label).equals(choice.first().map(Method::label))) {
            return results;
        }
        Result again = answer(task.recheck(found.scenario()), there, progress).get(0);
        boolean agrees = again.answered()
                .filter(answered ->
                        answered.meetsAll() != found.answered().orElseThrow().meetsAll())
                .isEmpty();
        return agrees ? results : answer(task, there, progress);
    }

    private List<Result> answer(Task task, Auto.Choice first, Progress progress) {
        Optional<Result> confirmed =
                sampler(first, seconds).flatMap(sampler -> task.confirm(sampler, quick(first), Map.of(), progress));
        if (confirmed.isPresent()) {
            return List.of(
                    confirmed.get().noValue().isPresent()
                            ? confirmed.get()
                            : Lineup.withNotes(confirmed.get(), List.of(SAMPLED)));
        }
        List<Result> misses = new ArrayList<>();
        Auto.Choice now = first;
        while (now.best().isPresent()) {
            Auto.Candidate candidate = now.best().get();
            Result result = task.run(candidate.method(), Map.of(), UNLIMITED, progress);
            if (result.answered().isPresent()) {
                String why = misses.isEmpty()
                        ? candidate.why()
                        : "auto chose " + candidate.method().label() + ", as "
                                + misses.get(0).method().label() + " gave no answer.";
                return List.of(explained(result, why, candidate, obstacle(now, task, "sampling would take")));
            }
            misses.add(result);
            // An ideal bid cuts the choosing short, so the others are weighed afresh.
            Auto.Choice next = choose(
                    List.of(task),
                    misses.stream().map(miss -> miss.method().label()).toList(),
                    progress);
            if (now.sampler().isEmpty() && next.sampler().isPresent()) {
                return answer(task, next, progress);
            }
            now = next;
        }
        lastResort(now, task, Map.of(), progress).ifPresent(result -> misses.add(0, result));
        return misses.stream().anyMatch(result -> result.answered().isPresent())
                ? misses.subList(0, 1)
                : refusals(now, task, Map.of(), misses);
    }

    /** With no approximation to give, a rough sample is better than no answer: in the usual time, or else in the method's own. */
    private Optional<Result> lastResort(
            Auto.Choice made, Task task, Map<String, Detail.Quantity> point, Progress progress) {
        return made.sampler()
                .map(method -> Optional.of(task.sample(
                                new Sampler(
                                        method,
                                        Math.max(seconds, MethodChoice.Auto.DEFAULT.confirmSeconds()),
                                        failures::add),
                                point,
                                progress))
                        .filter(result -> result.answered().isPresent())
                        .orElseGet(() -> task.run(method, point, UNLIMITED, progress)));
    }

    private Auto.Choice choose(List<Task> tasks, List<String> tried, Progress progress) {
        return Auto.choose(
                catalog,
                tasks.stream().flatMap(task -> task.probes().stream()).toList(),
                tried,
                () -> progress.isCancelled());
    }

    private Optional<String> obstacle(Auto.Choice made, Task task, String what) {
        if (made.sampler().isEmpty()) {
            return made.whyNoSampler();
        } else if (!failures.isEmpty()) {
            return Optional.of("sampling failed (" + failures.first() + ")");
        }
        return Optional.of(
                seconds == 0
                        ? "auto:confirm is 0"
                        : what + " longer than auto:confirm="
                                + task.scenario()
                                        .units()
                                        .format(seconds, Dimension.TIME)
                                        .replace(" ", "") + " allows");
    }

    private static Result explained(Result result, String why, Auto.Candidate candidate, Optional<String> obstacle) {
        return Lineup.withNotes(
                        result,
                        Stream.concat(Stream.of(why), candidate.advice().stream())
                                .toList())
                .map(answered -> answered.trust().isConfirmed()
                                || obstacle.isEmpty()
                                || answered.noValue().isPresent()
                        ? answered
                        : answered.withTrust(answered.trust().because(obstacle.get())));
    }

    private static List<Result> refusals(
            Auto.Choice made, Task task, Map<String, Detail.Quantity> point, List<Result> misses) {
        made.refusals()
                .forEach((Method method, Finding.Unanswered refusal) ->
                        misses.add(new Result(method, task.scenario(), point, 0, refusal)));
        return misses;
    }

    private Optional<Sampler> sampler(Auto.Choice made, double allowed) {
        return made.sampler().filter(unused -> allowed > 0).map(method -> new Sampler(method, allowed, failures::add));
    }

    private static Optional<Method> quick(Auto.Choice made) {
        return made.best().map(Auto.Candidate::method);
    }
}
