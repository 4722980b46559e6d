package org.statmux.runner.catalog;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Feature;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;

/** A way to answer a scenario, with its options. */
public sealed interface Method {
    /** Returns PROCESS/SOLVER, or network/SOLVER. */
    String name();

    /** Returns the options as typed, to tell two uses of one method apart; empty if there are none. */
    String options();

    /** Returns the service that gives the values. */
    Installed<?> solver();

    /** Returns the services that it is made of, with the solver last. */
    List<Installed<?>> parts();

    /** Returns whether the method gives each class's own values. */
    boolean answersByClass();

    /** Returns this method with each value that one of its options asks {@code auto} to weigh beside the default. */
    List<Method> alternatives();

    /** Returns the name with the options. */
    default String label() {
        return options().isEmpty() ? name() : name() + ":" + options();
    }

    /** Returns the solver's metrics, at given times or in the steady state. */
    default List<Metric> metrics(boolean isTransient) {
        return isTransient
                ? solver().description().transientMetrics()
                : solver().description().metrics();
    }

    /** Returns whether the solver samples to a plan that it is given. */
    default boolean followsPlan() {
        return solver().description().features().contains(Feature.SAMPLING_PLAN);
    }

    /** Returns whether it lists this kind of service, and none with times that vary. */
    default boolean servesOnly(Feature kind) {
        return lists(kind) && !lists(Feature.RANDOM_SERVICE);
    }

    /** Returns the quality that its parts usually give. */
    default Quality usualQuality() {
        return parts().stream().map(part -> part.description().quality()).reduce(Quality.EXACT, Quality::and);
    }

    /** Returns the papers that the method comes from. */
    default List<String> citations() {
        return parts().stream()
                .map(part -> part.description().citation())
                .filter(citation -> !citation.isEmpty())
                .distinct()
                .toList();
    }

    /** Returns the options that its parts declare. */
    default List<Parameter<?>> declared() {
        return parts().stream()
                .flatMap(part -> part.description().parameters().stream())
                .toList();
    }

    private boolean lists(Feature feature) {
        return parts().stream().anyMatch(part -> part.description().features().contains(feature));
    }

    /** A process and a solver that accepts its model, for a plain link. Each has the options that it declares. */
    record Paired(
            Installed<ArrivalProcess<?>> process,
            Installed<QueueSolver<?>> solver,
            Parameters processOptions,
            Parameters solverOptions,
            String options)
            implements Method {

        @Override
        public String name() {
            return process.name() + "/" + solver.name();
        }

        @Override
        public List<Installed<?>> parts() {
            return List.of(process, solver);
        }

        @Override
        public boolean answersByClass() {
            return parts().stream()
                    .allMatch(half -> half.description().features().contains(Feature.CLASSES));
        }

        @Override
        public List<Method> alternatives() {
            return declared().stream().flatMap(this::alternatives).toList();
        }

        /** Each half reads only the options that it declares, so both can be given the value. */
        private <T> Stream<Method> alternatives(Parameter<T> option) {
            return option.alternatives().stream()
                    .map(value -> new Paired(
                            process,
                            solver,
                            processOptions.with(option, value),
                            solverOptions.with(option, value),
                            option.name() + "=" + value));
        }
    }

    /**
     * A solver for networks.
     *
     * @param name that of the pair whose place it takes, or else network/SOLVER
     * @param solver the solver
     * @param solverOptions the options that it declares
     * @param options the options as typed
     * @param plain the methods of its catalog, for the parts of a network that are plain links
     */
    record ForNetworks(
            String name, Installed<NetworkSolver> solver, Parameters solverOptions, String options, List<Paired> plain)
            implements Method {

        public ForNetworks with(Parameters values, String typed) {
            return new ForNetworks(name, solver, values, typed, plain);
        }

        @Override
        public List<Installed<?>> parts() {
            return List.of(solver);
        }

        @Override
        public boolean answersByClass() {
            return true;
        }

        @Override
        public List<Method> alternatives() {
            return declared().stream().flatMap(this::alternatives).toList();
        }

        private <T> Stream<Method> alternatives(Parameter<T> option) {
            return option.alternatives().stream()
                    .map(value -> with(solverOptions.with(option, value), option.name() + "=" + value));
        }
    }
}
