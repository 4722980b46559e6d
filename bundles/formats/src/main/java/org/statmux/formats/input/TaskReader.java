package org.statmux.formats.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Metric;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.document.Overrides;
import org.statmux.formats.document.YamlReader;
import org.statmux.formats.reader.ScenarioReader;
import org.statmux.formats.reader.TargetReader;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.job.Axis;
import org.statmux.runner.job.Grid;
import org.statmux.runner.job.Study;
import org.statmux.runner.job.Task;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Reads a request's scenario, targets and goal at any point of its grid. */
final class TaskReader implements Study {
    private static final int MOST_TRIED = 20;

    private final Catalog catalog;
    private final Request request;
    private final Grid grid;

    private final Node document;
    private final ScenarioReader reader;

    TaskReader(Catalog catalog, Request request, Grid grid, boolean needsCapacity) {

        this.catalog = catalog;
        this.request = request;
        this.grid = grid;
        this.document = document(request);
        this.reader = new ScenarioReader(catalog, request.text(), needsCapacity);
    }

    /** Returns the first point that can be read, whose units the others must share. */
    @Override
    public Task first() {
        List<RuntimeException> errors = new ArrayList<>();
        for (int point : IntStream.concat(IntStream.range(0, Math.min(grid.size(), MOST_TRIED)), grid.landmarks())
                .distinct()
                .toArray()) {
            try {
                return readInEitherUnit(point);
            } catch (BadInputException | SourceFailedException error) {
                errors.add(error);
            }
        }
        throw errors.get(0);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public List<Path> files() {
        return reader.files();
    }

    @Override
    public Task read(int point, WorkUnit unit) {
        Scenario scenario = reader.read(documentAt(point), unit);
        Optional<Goal> goal = request.find().map(find -> goal(find, scenario));
        List<Target> requirements = targets("--require", request.requirements(), scenario);
        boolean limitsAClass = Stream.concat(
                        goal.stream().flatMap(sought -> sought.targets().stream()), requirements.stream())
                .anyMatch(target -> target.trafficClass().isPresent());
        if (scenario.asked().isTransient() && (limitsAClass || scenario.asked().perClass())) {
            throw new Field(documentAt(point), "")
                    .error("times", "cannot go with values for each class, which are given only in the steady state");
        }
        return new Task(limitsAClass ? scenario.asking(scenario.asked().withClasses()) : scenario, goal, requirements);
    }

    private Node documentAt(int point) {
        Node changed = document;
        List<Quantity> values = grid.values(point);
        for (int i = 0; i < values.size(); i++) {
            Axis axis = grid.axes().get(i);
            changed = Overrides.set(
                    changed, axis.path(), new Node.Scalar(values.get(i).toString(), axis.origin()));
        }
        return changed;
    }

    private Task readInEitherUnit(int point) {
        try {
            return read(point, WorkUnit.CELL);
        } catch (WorkUnit.SizeUnknownException needsBytes) {
            return read(point, WorkUnit.BYTE);
        }
    }

    private static Node document(Request request) {
        Node document = YamlReader.read(request.text());
        if (!(document instanceof Node.Mapping)) {
            return document;
        }
        // Before any change, which may not fit the keys of a later format.
        ScenarioReader.checkFormat(document);
        for (String override : request.overrides()) {
            document = Overrides.set(document, override);
        }
        if (!request.methods().isEmpty()) {
            List<Node> methods = request.methods().stream()
                    .<Node>map(method -> new Node.Scalar(method, Origin.of("--method")))
                    .toList();
            document = Overrides.set(document, "methods", new Node.Sequence(methods, Origin.of("--method")));
        }
        return document;
    }

    private List<Target> targets(String option, List<String> typed, Scenario scenario) {
        return typed.stream()
                .map(target -> TargetReader.read(option, target, catalog, scenario))
                .toList();
    }

    private Goal goal(String find, Scenario scenario) {
        String[] parts = find.split(":", 2);
        Field option = Field.ofOption("--find " + find, parts[0]);
        Metric metric = option.choose("quantity", List.of(Goal.CAPACITY, Goal.BUFFER, Goal.COUNT), Metric::name);
        List<SourceEntry> sources = scenario.sources();
        if (metric.equals(Goal.COUNT) ? (parts.length == 1 && sources.size() > 1) : parts.length > 1) {
            throw option.error("needs capacity, buffer, or count with a source's name, as in count:"
                    + sources.get(0).name());
        }
        int source = parts.length == 1
                ? 0
                : sources.indexOf(
                        Field.ofOption("--find " + find, parts[1]).choose("source", sources, SourceEntry::name));
        String path = metric.equals(Goal.COUNT)
                ? "sources." + Names.key(sources.get(source).name()) + ".count"
                : "link." + metric.name();
        if (grid.paths().contains(path)
                || (metric.equals(Goal.CAPACITY) && grid.paths().contains("link.load"))) {
            throw option.error("what is sought cannot also be swept");
        }
        List<Target> targets = targets("--target", request.targets(), scenario);
        if (targets.isEmpty()) {
            throw option.error("needs a target, such as 'loss<=1e-6'");
        }
        if (!metric.equals(Goal.BUFFER)
                && !scenario.link().hasFiniteBuffer()
                && targets.stream().allMatch(target -> target.metric().equals(Metric.LOSS))) {
            throw option.error(
                    "an infinite buffer loses nothing; give link.buffer, or a target such as 'overflow(20 ms)<=1e-4'");
        }
        return new Goal(metric, source, targets);
    }
}
