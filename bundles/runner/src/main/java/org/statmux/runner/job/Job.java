package org.statmux.runner.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Detail;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.resolve.ScenarioResolver;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Surrounding;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.size.Surroundings;
import org.statmux.runner.solve.Profiles;
import org.statmux.runner.spec.LinkSpec;

/** A study that has been found good. */
public final class Job {
    private final Catalog catalog;
    private final Grid grid;
    private final Tasks tasks;
    private final Task first;
    private final Heading heading;
    private final boolean isStrict;

    /**
     * Checks a study at its first point that is good. The heading quotes the text and the changes to it, for reports.
     *
     * @throws BadInputException if it is wrong
     * @throws SourceFailedException if a source's plug-in threw
     */
    public Job(Catalog catalog, Study study, String text, List<String> overrides) {
        Predicate<LinkSpec> needsCapacity = link -> study.goal().stream().noneMatch(goal -> goal.seeksCapacityOf(link));
        this.catalog = catalog;
        this.isStrict = study.isStrict();
        this.grid = study.grid();
        this.tasks = new Tasks(study, new ScenarioResolver(catalog, needsCapacity));
        this.first = tasks.first();
        this.heading = new Heading(first.scenario(), grid.paths(), first.goal(), text, overrides);
    }

    /** Answers a task that was built in memory, by the methods that its scenario names. */
    public static List<Result> answer(Catalog catalog, Task task, Progress progress) {
        return new Lineup(catalog, List.of(task), progress)
                .run(task, Map.of(), progress)
                .results();
    }

    /**
     * Returns the outcome with what a report draws besides its results: a search's targets around each value found, and
     * a network's {@link Profiles}. A sweep gets neither.
     */
    public static Outcome withSurroundings(Outcome outcome, Progress progress) {
        if (!outcome.heading().axes().isEmpty() || outcome.verdict() == Verdict.INTERRUPTED) {
            return outcome;
        }
        List<Surrounding> surroundings = outcome.heading().goal().stream()
                .flatMap(goal -> outcome.results().stream().map(result -> Surroundings.of(goal, result, progress)))
                .flatMap(List::stream)
                .toList();
        List<Result> profiles = outcome.results().stream()
                .filter(result -> result.scenario().hasPath() && result.hasValues())
                .map(result -> Profiles.of(result, progress))
                .toList();
        return new Outcome(outcome.heading(), outcome.results(), outcome.verdict(), surroundings, profiles);
    }

    public Heading heading() {
        return heading;
    }

    /** Returns the files that the scenario reads, such as traces. */
    public List<Path> files() {
        return tasks.scenarios().files();
    }

    /** Returns the number of points: 1 unless there are sweeps. */
    public int points() {
        return grid.size();
    }

    /** Runs the job and keeps all its results. */
    public Outcome collect(Progress progress) {
        List<Result> results = new ArrayList<>();
        Verdict verdict = run(results::add, progress);
        return new Outcome(heading, List.copyOf(results), verdict);
    }

    /**
     * Runs the job, and hands each result to the sink in order, on this thread. If cancelled, it hands over what is
     * finished.
     *
     * @throws BadInputException if a method refuses one of its options
     */
    public Verdict run(Consumer<Result> sink, Progress progress) {
        Set<Verdict> verdicts = EnumSet.of(Verdict.ANSWERED);
        Consumer<Lineup.Round> deliver = round -> {
            round.results().forEach(sink);
            verdicts.add(round.verdict());
            if (isStrict && !round.isConfirmed()) {
                verdicts.add(Verdict.UNCONFIRMED);
            }
        };
        try {
            if (grid.axes().isEmpty()) {
                deliver.accept(new Lineup(catalog, List.of(first), progress).run(first, Map.of(), progress));
            } else {
                Lineup lineup = new Lineup(catalog, typical(), progress);
                lineup.autos().stream()
                        .filter(AutoMethod::samples)
                        .forEach(auto -> sampleAhead(auto, deliver, progress));
                InOrder.compute(
                        grid.size(), point -> round(lineup, point, () -> progress.isCancelled()), deliver, progress);
            }
        } catch (CancellationException cancelled) {
            return Verdict.INTERRUPTED;
        }
        return progress.isCancelled() ? Verdict.INTERRUPTED : Collections.max(verdicts);
    }

    /** Samples every point before any is shown, the hardest first, since one that does not fit rules sampling out. */
    private void sampleAhead(AutoMethod auto, Consumer<Lineup.Round> deliver, Progress progress) {
        AtomicBoolean fits = new AtomicBoolean(true);
        Progress going = () -> !fits.get() || progress.isCancelled();
        IntFunction<Boolean> sample = point -> {
            try {
                return read(
                        point,
                        task -> auto.sampleAhead(task, coordinates(point, task), grid.size(), going),
                        reason -> true);
            } catch (CancellationException cancelled) {
                return false;
            }
        };
        fits.set(grid.landmarks().allMatch(sample::apply));
        InOrder.compute(grid.size(), sample, done -> fits.compareAndSet(true, done), going);
        if (progress.isCancelled()) {
            IntStream.range(0, grid.size())
                    .mapToObj(point -> auto.sampledAt(coordinates(point, first)))
                    .flatMap(Optional::stream)
                    .forEach(result -> deliver.accept(new Lineup.Round(List.of(result), Verdict.INTERRUPTED)));
        } else if (!fits.get()) {
            auto.forgetSamples();
        }
    }

    private Map<String, Detail.Quantity> coordinates(int point, Task task) {
        return grid.coordinates(point, task.scenario().units());
    }

    private List<Task> typical() {
        List<Task> typical = new ArrayList<>(List.of(first));
        if (first.scenario().methods().stream().anyMatch(MethodChoice.Auto.class::isInstance)) {
            grid.landmarks().skip(1).forEach(point -> read(point, typical::add, reason -> false));
        }
        return typical;
    }

    private Lineup.Round round(Lineup lineup, int point, Progress progress) {
        if (progress.isCancelled()) {
            return new Lineup.Round(List.of(), Verdict.INTERRUPTED);
        }
        return read(
                point,
                task -> lineup.run(task, coordinates(point, task), progress),
                reason -> lineup.unreadable(first.scenario(), coordinates(point, first), reason));
    }

    private <T> T read(int point, Function<Task, T> ifGood, Function<String, T> ifBad) {
        Task task;
        try {
            task = tasks.at(point, first.scenario().units().work());
        } catch (BadInputException | SourceFailedException | WorkUnit.SizeUnknownException error) {
            return ifBad.apply(String.valueOf(error.getMessage()));
        }
        return ifGood.apply(task);
    }
}
