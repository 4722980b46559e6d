package org.statmux.runner.solve;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Trust;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.words.Numbers;

/** Runs one method on one scenario. Whatever a plug-in throws ends here, as a finding. */
public final class Solving {
    /** The error of a method that expected to be right, and then would not vouch for a value. */
    private static final double UNFORESEEN_ERROR = 10;

    private static final double SAME_LOAD = 1e-12;

    private Solving() {}

    /**
     * Returns what the method makes of the inquiry, unless it expects to take longer than this many seconds.
     *
     * @throws InvalidInputException if one of the method's options is wrong
     * @throws CancellationException if it was cancelled before it had anything to show
     */
    public static Finding solve(Method method, Inquiry inquiry, double patience, Progress progress) {
        return guarded(
                method,
                () -> {
                    Scenario scenario = inquiry.scenario();
                    if (scenario.mix().classes().isEmpty() && !scenario.asked().isTransient()) {
                        Question question = inquiry.question(method);
                        return checked(idle(question, scenario), question, Optional.empty(), inquiry);
                    }
                    if (Double.isFinite(patience)) {
                        Capabilities.require(method, scenario);
                        requireWithin(patience, processForecast(method, scenario));
                    }
                    Attempt attempt = Attempt.of(method, inquiry, progress);
                    Forecast forecast = attempt.forecast();
                    requireWithin(patience, forecast);
                    Finding.Answered answered =
                            checked(attempt.solve(progress), attempt.question(), attempt.emission(), inquiry);
                    return isConfirmed(answered.answer(), attempt.question(), inquiry)
                            ? answered
                            : answered.withTrust(Trust.unconfirmed(
                                    Math.max(
                                            forecast.errorFactor(),
                                            forecast.quality() == Quality.APPROXIMATION ? 1 : UNFORESEEN_ERROR),
                                    forecast.bias()));
                },
                unanswered -> withCommonCause(unanswered, inquiry.scenario()));
    }

    /** A queue that grows without end stops every method alike, so each gives the same reason for it. */
    static Finding.Unanswered withCommonCause(Finding.Unanswered refusal, Scenario scenario) {
        if (refusal.failed() || !scenario.isUnstable()) {
            return refusal;
        }
        return scenario.isNetwork()
                ? Finding.Unanswered.declined(scenario.network().instability().orElseThrow())
                : Finding.Unanswered.declined(
                        "the load is " + Numbers.format(scenario.load())
                                + ", and an infinite buffer has a steady state only at a load below 1; raise link.capacity, give link.buffer, or ask for values at given times");
    }

    /** Returns the step in capacity that the method declares; none if it cannot take the sources at all. */
    public static OptionalDouble capacityStep(Method method, Scenario scenario) {
        return guarded(
                method,
                () -> method instanceof Method.Paired pair && !scenario.isNetwork()
                        ? pair.process().service().capacityStep(scenario.mix(), pair.processOptions())
                        : OptionalDouble.empty(),
                refusal -> OptionalDouble.empty());
    }

    static Forecast processForecast(Method method, Scenario scenario) {
        return method instanceof Method.Paired pair
                ? pair.process().service().forecast(scenario.mix(), scenario.link(), pair.processOptions())
                : Forecast.of(Quality.EXACT, 0);
    }

    /** Runs a plug-in's code, and turns what it throws into the reason that there is no answer. */
    static <T> T guarded(Method method, Supplier<T> work, Function<Finding.Unanswered, T> otherwise) {
        try {
            return work.get();
        } catch (DeclinedException declined) {
            return otherwise.apply(Finding.Unanswered.declined(declined.reason()));
        } catch (FaultyTrafficException faulty) {
            return otherwise.apply(new Finding.Unanswered(true, String.valueOf(faulty.getMessage())));
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (OutOfMemoryError exhausted) {
            return otherwise.apply(
                    new Finding.Unanswered(true, "it ran out of memory; try a smaller model or another method"));
        } catch (Exception | Error failure) {
            if (failure instanceof InvalidInputException invalid && isOption(method, invalid.key())) {
                throw invalid;
            } else if (failure instanceof InvalidInputException invalid
                    && invalid.key().startsWith("initial.")) {
                // What a start may be depends on the method's model, so the other methods go on.
                return otherwise.apply(Finding.Unanswered.declined(String.valueOf(invalid.getMessage())));
            }
            String where = Arrays.stream(failure.getStackTrace())
                    .filter(frame -> !frame.getClassName().startsWith("java."))
                    .findFirst()
                    .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
                    .orElse("");
            return otherwise.apply(new Finding.Unanswered(true, failure + where));
        }
    }

    private static boolean isOption(Method method, String key) {
        return method.declared().stream().anyMatch(option -> option.name().equals(key));
    }

    private static void requireWithin(double patience, Forecast forecast) {
        if (forecast.seconds() > patience) {
            throw new DeclinedException(
                    "it would take " + about(forecast.seconds()) + "; ask for it by name to run it all the same");
        }
    }

    /** Returns a forecast's time, which is good to one or two digits. */
    static String about(double seconds) {
        long minutes = Math.round(seconds / 60);
        return "about "
                + (minutes < 3 ? Math.round(seconds) + " s" : minutes < 180 ? minutes + " min" : minutes / 60 + " h");
    }

    private static Answer idle(Question question, Scenario scenario) {
        Answer.Builder answer =
                Answer.builder(Quality.EXACT).note("The sources offer no work, so the queue is always empty.");
        for (Point point : Stream.concat(question.points().stream(), question.linkPoints().stream())
                .toList()) {
            if (point.metric().equals(Metric.DECAY_RATE)) {
                answer.add(point.has(Double.POSITIVE_INFINITY));
            } else if (Metric.STANDARD.contains(point.metric()) || Metric.BY_CLASS.contains(point.metric())) {
                answer.add(point.has(
                        point.metric().equals(Metric.FULL) && scenario.buffer().value() == 0 ? 1 : 0));
            }
        }
        return answer.build();
    }

    /** An approximation of a network may be exact for some classes, and a search's trial is only about its targets. */
    private static boolean isConfirmed(Answer answer, Question question, Inquiry inquiry) {
        boolean isNetwork = inquiry.scenario().isNetwork();
        boolean targetsAlone = isNetwork && inquiry.extent() == Inquiry.Extent.NOTHING;
        List<Quality> qualities = answer.values().stream()
                .filter(value -> targetsAlone
                        ? question.limits().containsKey(value.point())
                        : !question.isIncidental(value.point()))
                .map(value -> value.quality().orElse(answer.quality()))
                .toList();
        return (answer.quality() == Quality.EXACT || answer.quality() == Quality.ESTIMATE)
                ? !qualities.contains(Quality.APPROXIMATION)
                : isNetwork && !qualities.isEmpty() && qualities.stream().allMatch(Quality.EXACT::equals);
    }

    /** A buffer can hold an overloaded link steady, and its numbers then look as ordinary as any. */
    private static List<String> warnings(Scenario scenario) {
        double[] loads = scenario.loads();
        List<Integer> overloaded = IntStream.range(0, loads.length)
                .filter(link -> loads[link] > 1 + SAME_LOAD
                        && scenario.links().get(link).hasFiniteBuffer()
                        && !scenario.asked().isTransient())
                .boxed()
                .sorted(Comparator.comparingDouble(link -> -loads[link]))
                .toList();
        if (overloaded.isEmpty()) {
            return List.of();
        }
        double load = loads[overloaded.get(0)];
        String of = loads.length == 1
                ? ""
                : " of " + scenario.links().get(overloaded.get(0)).phrase();
        // With overhead, the share of the link's time that must go is not a share of the work.
        String lost = scenario.links().get(overloaded.get(0)).overhead() > 0
                ? "some"
                : "at least " + Numbers.format(100 * (1 - 1 / load), new MathContext(2, RoundingMode.DOWN)) + "%";
        return List.of("The load" + of + " is " + Numbers.format(load)
                + ": the sources offer more than the link can carry, so with any buffer " + lost + " of "
                + (of.isEmpty() ? "the" : "their") + " work is lost."
                + Vetting.named(
                                " Also overloaded: ",
                                overloaded.stream()
                                        .skip(1)
                                        .map(link -> scenario.links().get(link).name())
                                        .toList())
                        .orElse(""));
    }

    private static Finding.Answered checked(
            Answer given, Question question, Optional<Emission> emission, Inquiry inquiry) {
        Answer answer = Vetting.vet(given, question, inquiry);
        if (given.values().isEmpty()) {
            throw new DeclinedException("it has no value for what was asked. " + String.join(" ", answer.notes()));
        }
        List<Check> checks = new ArrayList<>();
        for (Target target : inquiry.targets()) {
            target.points(inquiry.scenario()).stream()
                    .map(point -> answer.find(point)
                            .or(() -> given.find(point).filter(Vetting::isInfinite))
                            // A class that offers no work has none lost or delayed.
                            .or(() -> point.trafficClass()
                                    .filter(name ->
                                            !question.breakdown().classes().contains(name))
                                    .map(idle -> point.has(0)))
                            .orElseThrow(() -> new DeclinedException(
                                    "it has no value for " + target.text() + ". " + String.join(" ", answer.notes()))))
                    .map(value -> new Check(target, value))
                    .min(Comparator.comparingDouble(Check::margin))
                    .ifPresent(checks::add);
        }
        boolean limitsNoLoss = !inquiry.scenario().hasFiniteBuffer()
                && inquiry.targets().stream().anyMatch(target -> Definedness.isLoss(target.metric()));
        return Finding.Answered.of(answer, emission, checks)
                .withWarnings(warnings(inquiry.scenario()))
                .withNotes(
                        limitsNoLoss
                                ? List.of(
                                        "An infinite buffer loses nothing; give link.buffer for the target on loss to mean something.")
                                : List.of());
    }
}
