package org.statmux.runner.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;

/** Runs one method on one scenario. Whatever a plug-in throws ends here, as a finding. */
public final class Solving {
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
                        return checked(idle(question, scenario.link()), question, Optional.empty(), inquiry);
                    }
                    if (Double.isFinite(patience)) {
                        requireWithin(patience, processForecast(method, scenario));
                    }
                    Superposed<?> superposed = Superposed.of(method, inquiry, progress);
                    requireWithin(patience, superposed.forecast());
                    return checked(
                            superposed.solve(progress),
                            superposed.question(),
                            Optional.of(superposed.emission()),
                            inquiry);
                },
                unanswered -> unanswered);
    }

    static Forecast processForecast(Method method, Scenario scenario) {
        return method.process().service().forecast(scenario.mix(), scenario.link(), method.processOptions());
    }

    /** Runs a plug-in's code, and turns what it throws into the reason that there is no answer. */
    static <T> T guarded(Method method, Supplier<T> work, Function<Finding.Unanswered, T> otherwise) {
        try {
            return work.get();
        } catch (DeclinedException declined) {
            return otherwise.apply(Finding.Unanswered.declined(declined.reason()));
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (OutOfMemoryError exhausted) {
            return otherwise.apply(
                    new Finding.Unanswered(true, "it ran out of memory; try a smaller model or another method"));
        } catch (Exception | Error failure) {
            if (failure instanceof InvalidInputException invalid && isOption(method, invalid.key())) {
                throw invalid;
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
        return Stream.of(method.process(), method.solver())
                .flatMap(half -> half.description().parameters().stream())
                .anyMatch(option -> option.name().equals(key));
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

    private static Answer idle(Question question, Link link) {
        Answer.Builder answer =
                Answer.builder(Quality.EXACT).note("The sources offer no work, so the queue is always empty.");
        for (Point point : question.points()) {
            if (point.metric().equals(Metric.DECAY_RATE)) {
                answer.add(point.has(Double.POSITIVE_INFINITY));
            } else if (Metric.STANDARD.contains(point.metric())) {
                answer.add(point.has(point.metric().equals(Metric.FULL) && link.buffer() == 0 ? 1 : 0));
            }
        }
        return answer.build();
    }

    private static Finding checked(Answer given, Question question, Optional<Emission> emission, Inquiry inquiry) {
        Answer answer = Vetting.vet(given, question, inquiry);
        if (given.values().isEmpty()) {
            throw new DeclinedException("it has no value for what was asked. " + String.join(" ", answer.notes()));
        }
        List<Check> checks = new ArrayList<>();
        for (Target target : inquiry.targets()) {
            target.points(inquiry.scenario()).stream()
                    .map(point -> answer.find(point)
                            .or(() -> given.find(point).filter(Vetting::isInfinite))
                            .orElseThrow(() -> new DeclinedException(
                                    "it has no value for " + target.text() + ". " + String.join(" ", answer.notes()))))
                    .map(value -> new Check(target, value))
                    .min(Comparator.comparingDouble(Check::margin))
                    .ifPresent(checks::add);
        }
        boolean limitsNoLoss = !inquiry.scenario().link().hasFiniteBuffer()
                && inquiry.targets().stream().anyMatch(target -> target.metric().equals(Metric.LOSS));
        return new Finding.Answered(answer, emission, checks, Optional.empty())
                .withNotes(
                        limitsNoLoss
                                ? List.of(
                                        "An infinite buffer loses nothing; give link.buffer for the target on loss to mean something.")
                                : List.of());
    }
}
