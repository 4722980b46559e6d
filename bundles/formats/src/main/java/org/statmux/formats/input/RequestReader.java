package org.statmux.formats.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.document.Overrides;
import org.statmux.formats.document.YamlReader;
import org.statmux.formats.reader.ScenarioReader;
import org.statmux.formats.reader.TargetReader;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.Origin;
import org.statmux.runner.job.Axis;
import org.statmux.runner.job.Grid;
import org.statmux.runner.job.Study;
import org.statmux.runner.result.Goal;
import org.statmux.runner.spec.GoalSpec;
import org.statmux.runner.spec.TargetSpec;
import org.statmux.runner.units.Quantity;

/** Turns the text of a request into typed values. A sweep's path names a place in the document, as an override's does. */
record RequestReader(Catalog catalog, Request request) {
    Study study() {
        Grid grid = new Grid(request.sweeps().stream().map(Sweeps::parse).toList());
        Node document = document();
        Optional<GoalSpec> goal = request.find().map(this::goal);
        boolean needsLink = goal.stream().noneMatch(sought -> sought.metric().equals(Goal.CAPACITY));
        ScenarioReader reader = new ScenarioReader(catalog, request.text(), needsLink);
        return new Study(
                grid,
                values -> reader.read(at(document, grid.axes(), values)),
                goal,
                targets("--require", request.requirements()),
                request.isStrict());
    }

    Node document() {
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

    private static Node at(Node document, List<Axis> axes, List<Quantity> values) {
        Node changed = document;
        for (int i = 0; i < axes.size(); i++) {
            Node value = new Node.Scalar(values.get(i).toString(), axes.get(i).origin());
            changed = Overrides.set(changed, axes.get(i).path(), value);
        }
        return changed;
    }

    private List<TargetSpec> targets(String option, List<String> typed) {
        return typed.stream()
                .map(target -> TargetReader.read(option, target, catalog))
                .toList();
    }

    private GoalSpec goal(String find) {
        List<Field> parts = Stream.of(find.split(":", 2))
                .map(part -> Field.ofOption("--find " + find, part))
                .toList();
        return new GoalSpec(
                parts.get(0).choose("quantity", Goal.ALL, Metric::name),
                parts.stream().skip(1).map(Field::text).findFirst(),
                targets("--target", request.targets()),
                parts.get(0).place());
    }
}
