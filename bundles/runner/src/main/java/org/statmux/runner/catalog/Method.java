package org.statmux.runner.catalog;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Feature;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Metric;

/**
 * A process and a solver that accepts its model.
 *
 * @param process the first half
 * @param solver the second half
 * @param processOptions the options that the process declares
 * @param solverOptions the options that the solver declares
 * @param options the options as typed, to tell two uses of one method apart; empty if there are none
 */
public record Method(
        Installed<ArrivalProcess<?>> process,
        Installed<QueueSolver<?>> solver,
        Parameters processOptions,
        Parameters solverOptions,
        String options) {
    /** Returns PROCESS/SOLVER. */
    public String name() {
        return process.name() + "/" + solver.name();
    }

    /** Returns the name with the options. */
    public String label() {
        return options.isEmpty() ? name() : name() + ":" + options;
    }

    /** Returns the solver's metrics, at given times or in the steady state. */
    public List<Metric> metrics(boolean isTransient) {
        return isTransient
                ? solver.description().transientMetrics()
                : solver.description().metrics();
    }

    /** Returns whether the method gives each class's own values, which takes both halves. */
    public boolean answersByClass() {
        return Stream.of(process, solver)
                .allMatch(half -> half.description().features().contains(Feature.CLASSES));
    }

    /** Returns whether the solver samples to a plan that it is given. */
    public boolean followsPlan() {
        return solver.description().features().contains(Feature.SAMPLING_PLAN);
    }

    /** Returns whether it lists this kind of service, and none with times that vary. */
    public boolean servesOnly(Feature kind) {
        return lists(kind) && !lists(Feature.RANDOM_SERVICE);
    }

    /** Returns this method with each value that one of its options asks {@code auto} to weigh beside the default. */
    public List<Method> alternatives() {
        return Stream.of(process, solver)
                .flatMap(half -> half.description().parameters().stream())
                .flatMap(this::alternatives)
                .toList();
    }

    /** Returns the papers that the method comes from. */
    public List<String> citations() {
        return Stream.of(process.description().citation(), solver.description().citation())
                .filter(citation -> !citation.isEmpty())
                .distinct()
                .toList();
    }

    /** Each half reads only the options that it declares, so both can be given the value. */
    private <T> Stream<Method> alternatives(Parameter<T> option) {
        return option.alternatives().stream()
                .map(value -> new Method(
                        process,
                        solver,
                        processOptions.with(option, value),
                        solverOptions.with(option, value),
                        option.name() + "=" + value));
    }

    private boolean lists(Feature feature) {
        return Stream.of(process, solver)
                .anyMatch(half -> half.description().features().contains(feature));
    }
}
