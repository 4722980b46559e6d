package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/**
 * What statmux expects from a {@link QueueSolver}.
 *
 * @param <M> the arrival model
 */
public abstract class SolverContract<M> {
    private static final double[] LEVELS = {0, 1, 5, 20, 50};
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    protected SolverContract() {}

    /** Returns the solver under test. */
    protected abstract QueueSolver<M> solver();

    /** Returns a small model that it can take, in cells, whose queue often holds some tens of them. */
    protected abstract M example();

    /** Returns the example's mean rate, from which the links are made. */
    protected abstract double meanRate();

    /** Returns the mean rate of each of the example's classes, by name. Override it if the solver lists {@link Feature#CLASSES}. */
    protected Map<String, Double> classRates() {
        return Map.of();
    }

    /** Returns the options to solve with; none unless overridden. */
    protected Parameters options() {
        return Parameters.NONE;
    }

    @Test
    public void describesItself() {
        Description description = solver().description();
        Expectations.isCompleteForAMethod(description);
        assertFalse(
                description.metrics().isEmpty()
                        && description.transientMetrics().isEmpty(),
                "the description lists no metric, so the solver will never be asked");
        assertTrue(solver().accepts().isInstance(example()), "accepts() is not the example's type");
    }

    @Test
    public void answersTheExample() {
        assertFalse(usualAnswers(solver()).isEmpty(), "it gives no value at a load of 0.8, with or without a buffer");
    }

    @Test
    public void givesSoundValuesOrDeclines() {
        for (double load : new double[] {1e-6, 0.5, 0.95, 1, 10}) {
            for (double buffer : new double[] {0, 20, INFINITE}) {
                for (Question question : questions()) {
                    String where = " at a load of " + load + " with a buffer of " + buffer;
                    solve(solver(), load, buffer, question)
                            .ifPresent(answer -> Soundness.check(answer, question, where));
                }
            }
        }
    }

    @Test
    public void givesSoundValuesByClassIfItListsThem() {
        Description description = solver().description();
        if (!description.features().contains(Feature.CLASSES)) {
            return;
        }
        assertFalse(classRates().isEmpty(), "the solver lists CLASSES: override classRates() with the example's");
        Question question = Question.of()
                .withMetrics(description.metrics().stream()
                        .filter(Metric.BY_CLASS::contains)
                        .toList())
                .atQuantiles(0.5, 0.99)
                .byClass(classRates().keySet().stream().sorted().toArray(String[]::new));
        for (double load : new double[] {0.5, 0.95, 10}) {
            for (double buffer : new double[] {0, 20, INFINITE}) {
                String where = " at a load of " + load + " with a buffer of " + buffer;
                solve(solver(), load, buffer, question).ifPresent(answer -> {
                    Soundness.check(answer, question, where);
                    ClassValues values = new ClassValues(answer, classRates(), where);
                    values.areGivenOrExplained(question);
                    values.addUp();
                });
            }
        }
    }

    @Test
    public void declinesAQueueThatGrowsWithoutEnd() {
        Assumptions.assumeFalse(solver().description().metrics().isEmpty());
        assertTrue(
                solve(solver(), 1.2, INFINITE, questions().get(0)).isEmpty(),
                "an infinite buffer has no steady state at a load of 1.2: call link.requireSteadyState");
    }

    @Test
    public void keepsNoState() throws InterruptedException, ExecutionException {
        QueueSolver<M> solver = solver();
        Expectations.keepsNoState(() -> usualAnswers(solver), Soundness::areAlike);
    }

    private List<Value> usualAnswers(QueueSolver<M> solver) {
        return Stream.of(20.0, INFINITE)
                .flatMap(buffer ->
                        questions().stream().flatMap(question -> solve(solver, 0.8, buffer, question).stream()))
                .flatMap(answer -> answer.values().stream())
                .toList();
    }

    /** Returns a question about the steady state and one about given times, each if the solver has metrics for it. */
    private List<Question> questions() {
        Description description = solver().description();
        Question bare = Question.of().atLevels(LEVELS).atQuantiles(0.5, 0.99);
        return Stream.of(
                        bare.withMetrics(description.metrics()),
                        bare.withMetrics(description.transientMetrics()).atTimes(Initial.EMPTY, 20 / meanRate()))
                .filter(question -> !question.metrics().isEmpty())
                .toList();
    }

    private Optional<Answer> solve(QueueSolver<M> solver, double load, double buffer, Question question) {
        Link link = Link.of(meanRate() / load).withBuffer(buffer);
        return Expectations.unlessDeclined(() -> {
            solver.forecast(example(), link, question, options());
            return solver.solve(example(), link, question, options(), Progress.NONE);
        });
    }
}
