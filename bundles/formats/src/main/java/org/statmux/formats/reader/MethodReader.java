package org.statmux.formats.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.input.Origin;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.words.Names;

/** Reads {@code auto}, {@code all} or {@code PROCESS/SOLVER:option=value,...}, of which either half is enough. */
record MethodReader(Catalog catalog, ParameterReader parameters) {
    private static final Parameter<Double> CONFIRM =
            Parameter.time("confirm", "how long to sample").orElse(MethodChoice.Auto.DEFAULT.confirmSeconds());

    MethodChoice read(Field field) {
        String text = field.text();
        int colon = text.indexOf(':');
        String name = Names.key(colon < 0 ? text : text.substring(0, colon)).replace(" ", "");
        String options = colon < 0 ? "" : text.substring(colon + 1);
        if (name.equals("auto")) {
            return auto(options(options, field));
        }
        if (name.equals("all")) {
            if (colon >= 0) {
                throw field.error("'all' takes no options; name the method that they are for");
            }
            return new MethodChoice.All();
        }
        Method method = catalog.method(name).orElseThrow(() -> field.error(whyUnknown(name, catalog.methods())));
        return new MethodChoice.Named(
                withOptions(method, options(options, field)), field.node().origin());
    }

    private MethodChoice auto(Field given) {
        Field options = new Field(given.node(), "auto");
        if (!Set.of(CONFIRM.name()).containsAll(options.entries().keySet())) {
            throw options.error(
                    "has only the option 'confirm', as in auto:confirm=30s; name the method that other options are for");
        }
        return new MethodChoice.Auto(parameters.read(options, List.of(CONFIRM)).get(CONFIRM));
    }

    private String whyUnknown(String name, List<Method> methods) {
        if (name.contains("=")) {
            return Names.quote(name)
                    + " is an option without a method; put quotes around a method with several options";
        }
        List<String> halves = Stream.concat(catalog.processes().stream(), catalog.solvers().stream())
                .map(Installed::name)
                .toList();
        List<String> pairs = methods.stream().map(Method::name).toList();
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

    private static Field options(String text, Field field) {
        Origin origin = field.node().origin();
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        for (String option : text.isBlank() ? new String[0] : text.split(",", -1)) {
            int equals = option.indexOf('=');
            if (equals < 0) {
                throw field.error(
                        "the option " + Names.quote(option) + " needs the form NAME=VALUE; decimals take a point");
            }
            String key = Names.key(option.substring(0, equals));
            if (entries.put(key, new Node.Entry(key, origin, new Node.Scalar(option.substring(equals + 1), origin)))
                    != null) {
                throw field.error("the option " + Names.quote(key) + " is given twice");
            }
        }
        return new Field(new Node.Mapping(entries, origin), "");
    }

    private Method withOptions(Method method, Field given) {
        Field options = new Field(given.node(), method.name());
        List<Parameter<?>> ofProcess = method.process().description().parameters();
        List<Parameter<?>> ofSolver = method.solver().description().parameters();
        options.allowOnly(Stream.concat(ofProcess.stream(), ofSolver.stream())
                .map(Parameter::name)
                .toList());
        Parameters processOptions = parameters.read(options, ofProcess);
        Parameters solverOptions = parameters.read(options, ofSolver);
        String label = options.entries().keySet().stream()
                .map(key -> key + "=" + options.get(key, "").text())
                .collect(Collectors.joining(","));
        return new Method(method.process(), method.solver(), processOptions, solverOptions, label);
    }
}
