package org.statmux.runner.resolve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.statmux.api.Source;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Traffic;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.scenario.Imix;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Makes the sources' traffic. It keeps each source's last, so that a sweep reads a trace once. */
public final class SourceResolver {

    private record Made(Installed<Source> model, Settings parameters, WorkUnit unit, Traffic traffic) {}

    private final Catalog catalog;
    private final Map<String, Made> lastMade = new ConcurrentHashMap<>();

    public SourceResolver(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Returns the installed model of a name. */
    public static Installed<Source> model(Catalog catalog, Stated<String> name) {
        return name.place().choose("model", name.value(), catalog.sources(), Installed::name);
    }

    /** Returns whether a model has a parameter of a name, which then keeps its own meaning. */
    public static boolean declares(Installed<Source> model, String key) {
        return model.description().parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(key));
    }

    public List<SourceEntry> resolve(Stated<List<SourceSpec>> sources, ParameterResolver parameters) {
        Stated.requireLength(sources.value(), SourceSpec.MAX_SOURCES, sources.place());
        Map<String, SourceEntry> byName = new LinkedHashMap<>();
        for (SourceSpec spec : sources.value()) {
            SourceEntry source = source(spec, parameters);
            if (byName.putIfAbsent(Names.key(source.name()), source) != null) {
                throw spec.name()
                        .error("another source is called " + Names.quote(source.name()) + "; give each its own name");
            }
        }
        return List.copyOf(byName.values());
    }

    private SourceEntry source(SourceSpec spec, ParameterResolver parameters) {
        Installed<Source> model = model(catalog, spec.model());
        String name = spec.name().value();
        int count = spec.count()
                .map(stated -> (int) Values.whole(stated, Parameter.Range.NOT_NEGATIVE, SourceEntry.MAX_COUNT))
                .orElse(1);
        List<String> ours = Stream.of(SourceSpec.PACKET, SourceSpec.ROUTE)
                .filter(key -> !declares(model, key))
                .toList();
        Traffic traffic = traffic(name, spec.parameters().without(ours), model, parameters);
        if (spec.emission().isPresent() && SourceEntry.sendsBatches(traffic)) {
            throw spec.emission()
                    .get()
                    .error("applies only to a source with a rate; this one's work arrives at instants");
        }
        return new SourceEntry(name, model, traffic, count, spec.emission().map(Stated::value))
                .withPacket(spec.parameters()
                        .find(SourceSpec.PACKET)
                        .filter(unused -> ours.contains(SourceSpec.PACKET))
                        .map(size -> packet(size, spec, parameters.values())));
    }

    private static Distribution packet(Stated<?> size, SourceSpec spec, Values values) {
        WorkUnit unit = values.units().work();
        if (unit.isCell() && unit.bytes().isPresent()) {
            throw size.error("does not go with link.cell, which makes every packet one cell; remove one of them");
        }
        spec.emission().filter(how -> how.value() == Emission.FLUID).ifPresent(how -> {
            throw how.error("a fluid has no packets; choose even or poisson, or remove 'packet'");
        });
        return size.value().equals(SourceSpec.IMIX) ? Imix.in(unit) : LawResolver.packet(size, values);
    }

    private Traffic traffic(String name, Settings given, Installed<Source> model, ParameterResolver resolver) {
        WorkUnit unit = resolver.values().units().work();
        Made last = lastMade.get(name);
        if (last != null
                && last.model().equals(model)
                && last.unit().equals(unit)
                && last.parameters().equals(given)) {
            return last.traffic();
        }
        Parameters parameters = resolver.resolve(given, model.description().parameters());
        Traffic traffic = given.check(() -> create(name, model, parameters));
        lastMade.put(name, new Made(model, given, unit, traffic));
        return traffic;
    }

    private static Traffic create(String name, Installed<Source> model, Parameters parameters) {
        try {
            return Objects.requireNonNull(model.service().create(parameters), "it returned no traffic");
        } catch (IllegalArgumentException | BadInputException badInput) {
            throw badInput;
        } catch (Exception | Error failure) {
            throw new SourceFailedException(
                    "the source " + Names.quote(name) + " failed in " + model.bundle() + " " + model.version() + ": "
                            + failure,
                    failure);
        }
    }
}
