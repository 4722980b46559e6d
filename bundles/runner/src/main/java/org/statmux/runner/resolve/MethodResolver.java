package org.statmux.runner.resolve;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.input.Parameter;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.spec.MethodSpec;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Finds methods, and checks their options. */
public record MethodResolver(Catalog catalog, ParameterResolver parameters) {
    /** Returns the installed method of a name, or of the name of either half. */
    public static Method method(Catalog catalog, Stated<String> name, boolean isNetwork) {
        return catalog.method(name.value(), isNetwork).orElseThrow(() -> name.error(whyUnknown(name.value(), catalog)));
    }

    public MethodChoice resolve(MethodSpec spec, boolean isNetwork) {
        if (spec instanceof MethodSpec.Auto auto) {
            Parameter<Double> confirm = MethodSpec.Auto.CONFIRM;
            return new MethodChoice.Auto(
                    parameters.resolve(auto.options(), List.of(confirm)).get(confirm));
        }
        if (!(spec instanceof MethodSpec.Named named)) {
            return new MethodChoice.All();
        }
        Method bare = method(catalog, named.name(), isNetwork);
        Method method;
        if (bare instanceof Method.Paired pair) {
            refuseUnread(bare, named.ofNetworkSolver(), "is only for packets, queues and paths");
            method = new Method.Paired(
                    pair.process(),
                    pair.solver(),
                    parameters.resolve(
                            named.ofProcess(), pair.process().description().parameters()),
                    parameters.resolve(
                            named.ofSolver(), pair.solver().description().parameters()),
                    named.label());
        } else {
            Stream.of(named.ofProcess(), named.ofSolver())
                    .forEach(given ->
                            refuseUnread(bare, given, "is only for a plain link, without packets, queues or paths"));
            method = ((Method.ForNetworks) bare)
                    .with(parameters.resolve(named.ofNetworkSolver(), bare.declared()), named.label());
        }
        return new MethodChoice.Named(method, named.name().place().origin());
    }

    /** One name stands for two methods, and an option that the one in use lacks would be silently lost. */
    private static void refuseUnread(Method method, Settings given, String problem) {
        given.without(method.declared().stream().map(Parameter::name).toList())
                .values()
                .values()
                .forEach(option -> {
                    throw option.error(problem);
                });
    }

    private static String whyUnknown(String name, Catalog catalog) {
        List<String> halves = Stream.of(catalog.processes(), catalog.solvers(), catalog.networkSolvers())
                .flatMap(List::stream)
                .map(Installed::name)
                .distinct()
                .toList();
        List<String> pairs = catalog.methods().stream().map(Method::name).toList();
        if (halves.containsAll(List.of(name.split("/", -1)))) {
            return Names.quote(name) + " is no pair of a process and a solver that accepts its model; the methods are "
                    + String.join(", ", pairs);
        }
        List<String> valid = name.contains("/")
                ? pairs
                : Stream.concat(Stream.of("auto", "all"), halves.stream()).toList();
        return Names.nearest(name, valid).isPresent()
                ? Names.unknown("method", name, valid)
                : "unknown method " + Names.quote(name) + ": no installed bundle provides it; the methods are "
                        + String.join(", ", pairs);
    }
}
