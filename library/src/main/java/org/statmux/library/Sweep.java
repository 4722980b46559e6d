package org.statmux.library;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.statmux.api.Progress;
import org.statmux.formats.output.Format;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.job.Grid;
import org.statmux.runner.job.Job;
import org.statmux.runner.job.Study;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.ScenarioSpec;

/**
 * A run or a search at each point of a grid; with no axes, at the scenario itself. Points are computed on all cores.
 * Results come in the command line's order: by point, with the last axis changing fastest, and then by method. A point
 * at which the scenario is wrong gives a failed result, and does not lose the others.
 *
 * <p>The methods that do the work throw {@link ScenarioException} for bad input, {@link IllegalStateException} if a
 * source's plug-in throws, and {@link CancellationException} if their thread is interrupted or the work is cancelled.
 */
public final class Sweep {
    private record Search(Goal goal, List<Target> targets) {}

    private final Catalog catalog;
    private final Scenario scenario;
    private final List<Axis> axes;
    private final Optional<Search> search;
    private final List<Target> requirements;
    private final Progress progress;

    Sweep(Catalog catalog, Scenario scenario, List<Axis> axes) {
        this(catalog, scenario, axes, Optional.empty(), List.of(), Progress.NONE);
    }

    private Sweep(
            Catalog catalog,
            Scenario scenario,
            List<Axis> axes,
            Optional<Search> search,
            List<Target> requirements,
            Progress progress) {
        this.catalog = catalog;
        this.scenario = scenario;
        this.axes = axes;
        this.search = search;
        this.requirements = requirements;
        this.progress = progress;
    }

    /** Returns this sweep with a search at each point, in place of a run. */
    public Sweep sizing(Goal goal, Target... targets) {
        return new Sweep(
                catalog, scenario, axes, Optional.of(new Search(goal, List.of(targets))), requirements, progress);
    }

    /** Returns this sweep with each result checked against targets, which do not steer a search. */
    public Sweep requiring(Target... targets) {
        return new Sweep(catalog, scenario, axes, search, List.of(targets), progress);
    }

    /** Returns this sweep with a listener that hears how far it is, and may cancel it. */
    public Sweep reportingTo(Progress listener) {
        return new Sweep(catalog, scenario, axes, search, requirements, listener);
    }

    /** Does the work, and keeps all results. */
    public Results collect() {
        Job job = job();
        List<Result> results = new ArrayList<>();
        run(job, results::add);
        return new Results(job.heading(), results);
    }

    /** Does the work, and hands over each result on this thread, as soon as it and those before it are there. */
    public void forEach(Consumer<Result> sink) {
        run(job(), sink);
    }

    /** Does the work, and writes what {@code --format csv} does, row by row. The writer is flushed and left open. */
    public void writeCsv(Writer out) throws IOException {
        write(Format.CSV, out);
    }

    /** Does the work, and writes what {@code --format json} does, result by result. The writer is flushed and left open. */
    public void writeJson(Writer out) throws IOException {
        write(Format.JSON, out);
    }

    private void write(Format format, Writer out) throws IOException {
        Job job = job();
        Results.write(format, job.heading(), sink -> run(job, sink), out);
    }

    private Job job() {
        return ScenarioException.guard(() -> {
            Scenario base = new Scenario(scenario.spec(catalog), Optional.empty());
            Study study = new Study(
                    new Grid(axes.stream().map(axis -> axis.stated).toList()),
                    values -> at(base, values),
                    search.map(sought -> sought.goal().spec(Target.specs(sought.targets(), catalog))),
                    Target.specs(requirements, catalog),
                    false);
            return new Job(catalog, study, "", List.of());
        });
    }

    private ScenarioSpec at(Scenario base, List<org.statmux.runner.units.Quantity> values) {
        Scenario.Builder changed = base.toBuilder();
        for (int i = 0; i < axes.size(); i++) {
            changed.put(new Place(axes.get(i).stated.origin(), axes.get(i).path()).states(values.get(i)));
        }
        return changed.build().spec(catalog);
    }

    private void run(Job job, Consumer<Result> sink) {
        Thread caller = Thread.currentThread();
        Progress watched = new Progress() {
            @Override
            public void report(double fraction) {
                progress.report(fraction);
            }

            @Override
            public boolean isCancelled() {
                return caller.isInterrupted() || progress.isCancelled();
            }
        };
        Verdict verdict = ScenarioException.guard(() ->
                job.run(result -> sink.accept(new Result(job.heading(), result)), watched));
        if (verdict == Verdict.INTERRUPTED) {
            throw new CancellationException("the work was cancelled");
        }
    }
}
