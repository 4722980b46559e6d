package org.statmux.formats.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.input.Parameter;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.input.Origin;
import org.statmux.runner.resolve.MethodResolver;
import org.statmux.runner.spec.MethodSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Reads {@code auto}, {@code all} or {@code PROCESS/SOLVER:option=value,...}, of which either half is enough. */
public record MethodReader(Catalog catalog, ParameterReader parameters) {
    public MethodSpec read(Field field) {
        String text = field.text();
        int colon = text.indexOf(':');
        String name = Names.key(colon < 0 ? text : text.substring(0, colon)).replace(" ", "");
        String options = colon < 0 ? "" : text.substring(colon + 1);
        if (name.equals("auto")) {
            return auto(options(options, field, name));
        }
        if (name.equals("all")) {
            if (colon >= 0) {
                throw field.error("'all' takes no options; name the method that they are for");
            }
            return new MethodSpec.All();
        }
        if (name.contains("=")) {
            throw field.error(Names.quote(name)
                    + " is an option without a method; put quotes around a method with several options");
        }
        Method plain = MethodResolver.method(catalog, field.place().states(name), false);
        Method forNetworks = MethodResolver.method(catalog, field.place().states(name), true);
        return named(field.place().states(name), plain, forNetworks, options(options, field, plain.name()));
    }

    private MethodSpec auto(Field options) {
        if (!Set.of(MethodSpec.Auto.CONFIRM.name())
                .containsAll(options.entries().keySet())) {
            throw options.error(
                    "has only the option 'confirm', as in auto:confirm=30s; name the method that other options are for");
        }
        return new MethodSpec.Auto(parameters.read(options, List.of(MethodSpec.Auto.CONFIRM)));
    }

    private static Field options(String text, Field field, String method) {
        Origin origin = field.node().origin();
        Map<String, Node> values = new LinkedHashMap<>();
        for (String option : text.isBlank() ? new String[0] : text.split(",", -1)) {
            int equals = option.indexOf('=');
            if (equals < 0) {
                throw field.error(
                        "the option " + Names.quote(option) + " needs the form NAME=VALUE; decimals take a point");
            }
            String key = Names.key(option.substring(0, equals));
            if (values.put(key, new Node.Scalar(option.substring(equals + 1), origin)) != null) {
                throw field.error("the option " + Names.quote(key) + " is given twice");
            }
        }
        return Field.ofEntries(values, new Place(origin, method));
    }

    /** Only the resolver knows whether the scenario is a network, so the options are read for either case. */
    private MethodSpec named(Stated<String> name, Method plain, Method forNetworks, Field options) {
        List<Parameter<?>> ofProcess = plain.parts().get(0).description().parameters();
        List<Parameter<?>> ofSolver = plain.solver().description().parameters();
        List<Parameter<?>> ofNetworks = forNetworks.declared();
        options.allowOnly(Stream.concat(plain.declared().stream(), ofNetworks.stream())
                .map(Parameter::name)
                .distinct()
                .toList());
        String label = options.entries().keySet().stream()
                .map(key -> key + "=" + options.get(key, "").text())
                .collect(Collectors.joining(","));
        return new MethodSpec.Named(
                name,
                parameters.read(options, ofProcess),
                parameters.read(options, ofSolver),
                parameters.read(options, ofNetworks),
                label);
    }
}
