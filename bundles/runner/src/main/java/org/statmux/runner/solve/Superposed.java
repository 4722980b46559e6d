package org.statmux.runner.solve;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Bias;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.SourceEntry;

/**
 * A method halfway: the process has made its model, and the solver has yet to run.
 *
 * @param <M> the arrival model
 */
final class Superposed<M> {
    /** By how much an emission much like the one stated is taken to widen a method's error. */
    private static final double LIKE_EMISSION_ERROR = 3;

    /** The same for smooth emission in place of random, or the reverse. */
    private static final double OTHER_EMISSION_ERROR = 30;

    /** The same for a fluid in place of service times that vary. */
    private static final double FLUID_SERVICE_ERROR = 3;

    private static final String FLUID_SERVICE_NOTE =
            "A fluid is served at a constant rate, so link.service is ignored; service times that vary make the queue longer.";

    private final Method.Paired method;
    private final Link link;
    private final Arrivals<M> arrivals;
    private final QueueSolver<? super M> solver;
    private final Forecast ofProcess;
    private final List<String> standIns;
    private final double standInError;
    private final boolean imposesCells;
    private final boolean countsCells;
    private final boolean ignoresService;

    @SuppressWarnings("unchecked") // the catalog pairs a solver only with a process whose model it accepts
    private Superposed(Method.Paired method, ArrivalProcess<M> process, Mix stated, Link link, Progress progress) {
        this.method = method;
        this.link = link;
        this.solver = (QueueSolver<? super M>) method.solver().service();
        FittedViews fits = new FittedViews();
        Mix mix = new Mix(stated.classes().stream().map(fits::watched).toList());
        this.ofProcess = process.forecast(mix, link, method.processOptions());
        this.arrivals = process.superpose(mix, link, method.processOptions(), progress);
        Emission assumed = arrivals.emission();
        for (TrafficClass sources : mix.classes()) {
            Emission own = sources.emission().orElse(assumed);
            if (own != assumed && !arrivals.followsStatedEmission()) {
                fits.add(
                        sources.name() + ": the scenario states emit: " + own.word() + ", but this method takes it as "
                                + assumed.word() + ".",
                        isSmooth(own) == isSmooth(assumed) ? LIKE_EMISSION_ERROR : OTHER_EMISSION_ERROR);
            }
        }
        this.imposesCells = assumed != Emission.FLUID
                && !arrivals.followsStatedEmission()
                && mix.classes().stream()
                        .anyMatch(sources ->
                                sources.emission().isEmpty() && !SourceEntry.sendsBatches(sources.traffic()));
        this.countsCells = mix.classes().stream()
                .allMatch(sources -> SourceEntry.sendsBatches(sources.traffic())
                        || sources.emission()
                                        .filter(own -> arrivals.followsStatedEmission())
                                        .orElse(assumed)
                                != Emission.FLUID);
        this.ignoresService =
                link.service().variance() > 0 && !mix.classes().isEmpty() && method.servesOnly(Feature.FLUID_SERVICE);
        this.standIns = fits.notes();
        this.standInError = fits.errorFactor();
    }

    private static boolean isSmooth(Emission emission) {
        return emission == Emission.FLUID || emission == Emission.EVEN;
    }

    static Superposed<?> of(Method.Paired method, Mix mix, Link link, Progress progress) {
        return new Superposed<>(method, method.process().service(), mix, link, progress);
    }

    /** Returns values whose own qualities are no better than that of the model. */
    static List<Value> within(Quality ofModel, List<Value> values) {
        return values.stream()
                .map(value -> value.quality()
                        .map(own -> value.withQuality(ofModel.and(own)))
                        .orElse(value))
                .toList();
    }

    /** Returns whether a source that states no emission is taken as something other than a fluid. */
    boolean imposesCells() {
        return imposesCells;
    }

    /** Returns whether no class is taken as a fluid. */
    boolean countsCells() {
        return countsCells;
    }

    Emission emission() {
        return arrivals.emission();
    }

    /** Returns the forecast of the whole method. */
    Forecast forecast(Question question) {
        Forecast ofSolver = solver.forecast(arrivals.model(), link, question, method.solverOptions());
        if (ignoresService) {
            ofSolver = ofSolver.then(new Forecast(Quality.APPROXIMATION, FLUID_SERVICE_ERROR, 0))
                    .withBias(ofSolver.quality() == Quality.EXACT ? Bias.UNDERSTATES : Bias.EITHER);
        }
        return ofProcess.then(ofSolver).then(new Forecast(quality(), standInError, 0));
    }

    /** Returns the solver's answer, with the quality, details and notes of the whole method. */
    Answer solve(Question question, Progress progress) {
        Answer answer = solver.solve(arrivals.model(), link, question, method.solverOptions(), progress);
        Quality ofModel = quality();
        Map<String, Detail> details = new LinkedHashMap<>(arrivals.details().entries());
        details.putAll(answer.details().entries());
        List<String> ofService = ignoresService ? List.of(FLUID_SERVICE_NOTE) : List.of();
        return new Answer(
                ignoresService ? Quality.APPROXIMATION : ofModel.and(answer.quality()),
                within(ofModel, answer.values()),
                new Detail.Group(details),
                Stream.of(standIns, arrivals.notes(), answer.notes(), ofService)
                        .flatMap(Collection::stream)
                        .distinct()
                        .toList());
    }

    private Quality quality() {
        return standIns.isEmpty() ? arrivals.quality() : Quality.APPROXIMATION;
    }
}
