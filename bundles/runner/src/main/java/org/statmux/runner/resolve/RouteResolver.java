package org.statmux.runner.resolve;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.statmux.api.network.Hop;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.QueueSpec;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Finds the links that each source passes, and its queue at each. */
final class RouteResolver {
    /** The queue of each source that a link names, by the source's index, and the queue that takes the others. */
    private record Sorting(Map<Integer, Integer> named, OptionalInt others) {}

    private final List<LinkSpec> links;
    private final NameIndex linkNames;
    private final List<Sorting> sortings;

    RouteResolver(List<LinkSpec> links, List<SourceSpec> sources) {
        NameIndex sourceNames =
                new NameIndex("source", sources.stream().map(SourceSpec::name).toList());
        this.links = links;
        this.linkNames = new NameIndex(
                "link", links.stream().flatMap(link -> link.name().stream()).toList());
        this.sortings =
                links.stream().map(link -> sorting(link.queues(), sourceNames)).toList();
    }

    /** Returns the route of the source at an index. */
    List<Hop> route(int index, SourceSpec spec, SourceEntry source) {
        return passed(spec, source).stream()
                .map(link -> new Hop(link, queue(link, index, source)))
                .toList();
    }

    private Collection<Integer> passed(SourceSpec spec, SourceEntry source) {
        boolean isModels = SourceResolver.declares(source.model(), SourceSpec.ROUTE);
        Optional<Stated<?>> route = spec.parameters().find(SourceSpec.ROUTE).filter(unused -> !isModels);
        if (route.isEmpty()) {
            if (links.size() == 1) {
                return List.of(0);
            }
            throw isModels
                    ? spec.model()
                            .error(
                                    "the model " + Names.quote(source.model().name())
                                            + " has a parameter 'route' of its own, so its sources cannot be given a route over several links; rename that parameter")
                    : spec.parameters()
                            .place()
                            .lacks(
                                    SourceSpec.ROUTE,
                                    "the links that it passes, as in route: ["
                                            + links.get(0).name().orElseThrow().value() + "]");
        }
        if (links.get(0).name().isEmpty()) {
            throw route.get().error("names links, so the scenario needs 'links' in place of 'link'");
        }
        Set<Integer> passed = new LinkedHashSet<>();
        for (Stated<?> item : route.get().items(SourceSpec.MAX_HOPS)) {
            Stated<String> name = item.as(String.class);
            if (!passed.add(linkNames.of(name))) {
                throw name.error("passes the link " + Names.quote(name.value())
                        + " twice; give each direction a link of its own");
            }
        }
        return passed;
    }

    private int queue(int link, int index, SourceEntry source) {
        Sorting sorting = sortings.get(link);
        Integer named = sorting.named().get(index);
        return named != null
                ? named
                : sorting.others()
                        .orElseThrow(
                                () -> new BadInputException(
                                        links.get(link).queues().get(0).place().origin(),
                                        links.get(link).place().below("queues").key(),
                                        "the source " + Names.quote(source.name())
                                                + " is in no queue; add it to one, or let one queue leave out 'sources' and take the others"));
    }

    private static Sorting sorting(List<QueueSpec> queues, NameIndex sourceNames) {
        NameIndex queueNames =
                new NameIndex("queue", queues.stream().map(QueueSpec::name).toList());
        Map<Integer, Integer> named = new HashMap<>();
        OptionalInt others = queues.isEmpty() ? OptionalInt.of(0) : OptionalInt.empty();
        for (QueueSpec queue : queues) {
            int index = queueNames.of(queue.name());
            if (queue.sources().isEmpty()) {
                if (others.isPresent()) {
                    throw queue.place()
                            .lacks(
                                    "sources",
                                    "only one queue can take all the others, and "
                                            + Names.quote(queues.get(others.getAsInt())
                                                    .name()
                                                    .value()) + " does");
                }
                others = OptionalInt.of(index);
            }
            for (Stated<String> source : queue.sources()) {
                Integer earlier = named.putIfAbsent(sourceNames.of(source), index);
                if (earlier != null) {
                    throw source.error("the source " + Names.quote(source.value()) + " is already in the queue "
                            + Names.quote(queues.get(earlier).name().value()) + "; a source has one queue at a link");
                }
            }
        }
        return new Sorting(named, others);
    }
}
