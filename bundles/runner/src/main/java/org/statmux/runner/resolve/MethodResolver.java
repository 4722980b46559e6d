package org.statmux.runner.resolve;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.spec.MethodSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Finds methods, and checks their options. */
public record MethodResolver(Catalog catalog, ParameterResolver parameters) {
    /** Returns the installed method of a name, or of the name of either half. */
    public static Method method(Catalog catalog, Stated<String> name) {
        return catalog.method(name.value()).orElseThrow(() -> name.error(whyUnknown(name.value(), catalog)));
    }

    public MethodChoice resolve(MethodSpec spec) {
        if (spec instanceof MethodSpec.Auto auto) {
            Parameter<Double> confirm = MethodSpec.Auto.CONFIRM;
            return new MethodChoice.Auto(
                    parameters.resolve(auto.options(), List.of(confirm)).get(confirm));
        }
        if (!(spec instanceof MethodSpec.Named named)) {
            return new MethodChoice.All();
        }
        Method plain = method(catalog, named.name());
        Parameters ofProcess = parameters.resolve(
                named.ofProcess(), plain.process().description().parameters());
        Parameters ofSolver = parameters.resolve(
                named.ofSolver(), plain.solver().description().parameters());
        Method method = new Method(plain.process(), plain.solver(), ofProcess, ofSolver, named.label());
        return new MethodChoice.Named(method, named.name().place().origin());
    }

    private static String whyUnknown(String name, Catalog catalog) {
        List<String> halves = Stream.concat(catalog.processes().stream(), catalog.solvers().stream())
                .map(Installed::name)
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
