package org.statmux.runner.solve;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.DoubleAccumulator;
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
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.catalog.Method;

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

    private final Method method;
    private final Link link;
    private final Question question;
    private final Arrivals<M> arrivals;
    private final QueueSolver<? super M> solver;
    private final Forecast ofProcess;
    private final Set<String> standIns;
    private final double standInError;
    private final boolean imposesCells;
    private final boolean ignoresService;

    @SuppressWarnings("unchecked") // the catalog pairs a solver only with a process whose model it accepts
    private Superposed(Method method, ArrivalProcess<M> process, Inquiry inquiry, Progress progress) {
        this.method = method;
        this.link = inquiry.scenario().link();
        this.question = inquiry.question(method);
        this.solver = (QueueSolver<? super M>) method.solver().service();
        Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
        DoubleAccumulator fitError = new DoubleAccumulator(Math::max, 1);
        Mix mix = inquiry.scenario()
                .mix(source -> source.traffic().watchingFits(fit -> {
                    notes.add(source.name() + ": " + fit.note());
                    fitError.accumulate(fit.errorFactor());
                }));
        this.ofProcess = process.forecast(mix, link, method.processOptions());
        this.arrivals = process.superpose(mix, link, method.processOptions(), progress);
        double error = fitError.get();
        Emission assumed = arrivals.emission();
        for (TrafficClass sources : mix.classes()) {
            Emission stated = sources.emission().orElse(assumed);
            if (stated != assumed && !arrivals.followsStatedEmission()) {
                notes.add(sources.name() + ": the scenario states emit: " + stated.word()
                        + ", but this method takes it as " + assumed.word() + ".");
                error = Math.max(
                        error, isSmooth(stated) == isSmooth(assumed) ? LIKE_EMISSION_ERROR : OTHER_EMISSION_ERROR);
            }
        }
        this.imposesCells = assumed != Emission.FLUID
                && !arrivals.followsStatedEmission()
                && mix.classes().stream()
                        .anyMatch(sources -> sources.emission().isEmpty() && !sendsBatches(sources.traffic()));
        this.ignoresService = inquiry.variesService() && method.servesOnly(Feature.FLUID_SERVICE);
        this.standIns = notes;
        this.standInError = error;
    }

    private static boolean sendsBatches(Traffic traffic) {
        return traffic.faithfulView(BatchMatrices.class).isPresent()
                || traffic.faithfulView(Recording.class).isPresent();
    }

    private static boolean isSmooth(Emission emission) {
        return emission == Emission.FLUID || emission == Emission.EVEN;
    }

    static Superposed<?> of(Method method, Inquiry inquiry, Progress progress) {
        return new Superposed<>(method, method.process().service(), inquiry, progress);
    }

    Question question() {
        return question;
    }

    /** Returns whether a source that states no emission is taken as something other than a fluid. */
    boolean imposesCells() {
        return imposesCells;
    }

    Emission emission() {
        return arrivals.emission();
    }

    /** Returns the forecast of the whole method. */
    Forecast forecast() {
        Forecast ofSolver = solver.forecast(arrivals.model(), link, question, method.solverOptions());
        if (ignoresService) {
            ofSolver = ofSolver.then(new Forecast(Quality.APPROXIMATION, FLUID_SERVICE_ERROR, 0))
                    .withBias(ofSolver.quality() == Quality.EXACT ? Bias.UNDERSTATES : Bias.EITHER);
        }
        return ofProcess.then(ofSolver).then(new Forecast(quality(), standInError, 0));
    }

    /** Returns the solver's answer, with the quality, details and notes of the whole method. */
    Answer solve(Progress progress) {
        Answer answer = solver.solve(arrivals.model(), link, question, method.solverOptions(), progress);
        Quality ofModel = quality();
        Map<String, Detail> details = new LinkedHashMap<>(arrivals.details().entries());
        details.putAll(answer.details().entries());
        List<String> ofService = ignoresService ? List.of(FLUID_SERVICE_NOTE) : List.of();
        return new Answer(
                ignoresService ? Quality.APPROXIMATION : ofModel.and(answer.quality()),
                answer.values().stream()
                        .map(value -> value.quality()
                                .map(own -> value.withQuality(ofModel.and(own)))
                                .orElse(value))
                        .toList(),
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
