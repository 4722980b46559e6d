package org.statmux.runner.resolve;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.spec.GoalSpec;
import org.statmux.runner.words.Names;

/** Finds the source, link or queue that a search names. A queue of one of several links may go by LINK.QUEUE. */
record SoughtResolver(Scenario scenario, GoalSpec spec, List<Target> targets) {
    /** A link, or one of its queues, with the names that it goes by; the first tells it from all others. */
    private record Part(int link, OptionalInt queue, List<String> names) {}

    Goal goal() {
        Metric metric = spec.metric();
        if (metric.equals(Goal.COUNT)) {
            return count();
        }
        Part part = spec.name().map(this::named).orElseGet(this::unnamed);
        LinkEntry link = scenario.links().get(part.link());
        if (metric.equals(Goal.WEIGHT)) {
            requireRival(link, part.queue().orElseThrow());
        } else if (metric.equals(Goal.BUFFER)
                && part.queue().isEmpty()
                && link.queues().stream().allMatch(queue -> queue.buffer().isPresent())) {
            throw spec.place()
                    .error("every queue of " + link.phrase() + " has a buffer of its own; name one, as in buffer:"
                            + queues().filter(queue -> queue.link() == part.link())
                                    .findFirst()
                                    .orElseThrow()
                                    .names()
                                    .get(0));
        }
        if (scenario.links().size() > 1
                && scenario.active()
                        .noneMatch(source -> source.hopAt(part.link()).isPresent())) {
            throw spec.place().error("no traffic passes " + link.phrase());
        }
        // The only queue's buffer is the link's.
        return new Goal(metric, 0, part.link(), link.queues().size() > 1 ? part.queue() : OptionalInt.empty(), targets);
    }

    private Goal count() {
        List<SourceEntry> sources = scenario.sources();
        if (spec.name().isEmpty() && sources.size() > 1) {
            throw spec.place()
                    .error("needs capacity, buffer, or count with a source's name, as in count:"
                            + sources.get(0).name());
        }
        int source = spec.name()
                .map(name -> sources.indexOf(spec.place().choose("source", name, sources, SourceEntry::name)))
                .orElse(0);
        return new Goal(Goal.COUNT, source, sources.get(source).route().get(0).link(), OptionalInt.empty(), targets);
    }

    private Part unnamed() {
        if (scenario.links().size() == 1 && !spec.metric().equals(Goal.WEIGHT)) {
            return new Part(0, OptionalInt.empty(), List.of());
        }
        throw spec.place()
                .error("needs the name of a " + kinds() + ", as in "
                        + spec.metric().name() + ":"
                        + candidates().get(0).names().get(0));
    }

    private Part named(String name) {
        List<Part> candidates = candidates();
        String key = Names.key(name);
        List<Part> matches = candidates.stream()
                .filter(part -> part.names().stream().map(Names::key).anyMatch(key::equals))
                .toList();
        if (matches.isEmpty()) {
            throw spec.place()
                    .error(Names.unknown(
                            kinds(),
                            name,
                            candidates.stream()
                                    .flatMap(part -> part.names().stream())
                                    .distinct()
                                    .toList()));
        }
        if (matches.size() > 1 && matches.get(0).queue().isPresent()) {
            throw spec.place()
                    .error("several links have a queue " + Names.quote(name) + "; say which, as in "
                            + spec.metric().name() + ":"
                            + matches.get(0).names().get(0));
        }
        return matches.get(0);
    }

    /** Returns what the metric can be of, with the links before the queues, so that a link wins a name that both have. */
    private List<Part> candidates() {
        Stream<Part> links = IntStream.range(0, scenario.links().size())
                .filter(link -> scenario.namesLinks() && !spec.metric().equals(Goal.WEIGHT))
                .mapToObj(link -> new Part(
                        link,
                        OptionalInt.empty(),
                        List.of(scenario.links().get(link).name())));
        List<Part> all = Stream.concat(
                        links, queues().filter(queue -> !spec.metric().equals(Goal.CAPACITY)))
                .toList();
        if (all.isEmpty()) {
            throw spec.place()
                    .error(
                            spec.metric().equals(Goal.WEIGHT)
                                    ? "a weight belongs to a queue, and the scenario has no 'queues'"
                                    : "the scenario names no " + kinds()
                                            + ", so it needs capacity, buffer, or count with a source's name, as in count:"
                                            + scenario.sources().get(0).name());
        }
        return all;
    }

    private Stream<Part> queues() {
        return IntStream.range(0, scenario.links().size()).boxed().flatMap(index -> {
            LinkEntry link = scenario.links().get(index);
            return IntStream.range(0, link.statesQueues() ? link.queues().size() : 0)
                    .mapToObj(queue -> {
                        String own = link.queues().get(queue).name();
                        return new Part(
                                index,
                                OptionalInt.of(queue),
                                link.name().isEmpty() ? List.of(own) : List.of(link.name() + "." + own, own));
                    });
        });
    }

    private String kinds() {
        return spec.metric().equals(Goal.CAPACITY)
                ? "link"
                : spec.metric().equals(Goal.WEIGHT) ? "queue" : "link or queue";
    }

    private void requireRival(LinkEntry link, int queue) {
        int priority = link.queues().get(queue).priority();
        if (link.queues().stream().filter(other -> other.priority() == priority).count() < 2) {
            throw spec.place()
                    .error("the weight of " + link.phrase(queue)
                            + " has no effect, as no other queue has its priority");
        }
    }
}
