package org.statmux.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/** The contracts catch the faults that they are for. That sound services pass is tested with the plug-in templates. */
class ContractsTest {
    @Test
    void catchesAValueThatIsNoProbability() {
        assertThatThrownBy(solving(level -> 1.5)::givesSoundValuesOrDeclines).hasMessageContaining("no probability");
        assertThatThrownBy(solving(level -> Double.NaN)::givesSoundValuesOrDeclines)
                .hasMessageContaining("NaN");
    }

    @Test
    void catchesOverflowThatRises() {
        assertThatThrownBy(solving(level -> level / 100)::givesSoundValuesOrDeclines)
                .hasMessageContaining("rises");
    }

    @Test
    void catchesAnAnswerToAnUnstableQueue() {
        assertThatThrownBy(solving(level -> 0.5)::declinesAQueueThatGrowsWithoutEnd)
                .hasMessageContaining("steady state");
    }

    @Test
    void catchesClassesThatAreMissingOrDoNotAddUp() {
        splitting(Map.of("a", 0.4, "b", 0.0)).givesSoundValuesByClassIfItListsThem();
        assertThatThrownBy(splitting(Map.of("a", 0.1, "b", 0.0))::givesSoundValuesByClassIfItListsThem)
                .hasMessageContaining("does not add up");
        assertThatThrownBy(splitting(Map.of("a", 0.4))::givesSoundValuesByClassIfItListsThem)
                .hasMessageContaining("'b' is required");
    }

    @Test
    void catchesState() {
        AtomicInteger calls = new AtomicInteger();
        assertThatThrownBy(solving(level -> 1.0 / calls.incrementAndGet())::keepsNoState)
                .hasMessageContaining("later call");
    }

    private static SolverContract<String> solving(DoubleUnaryOperator overflow) {
        return contractOf(new FaultySolver(
                Description.of("faulty", "A solver with a fault").withMetrics(Metric.OVERFLOW),
                question -> question.points().stream()
                        .map(point ->
                                point.has(overflow.applyAsDouble(point.level().orElseThrow())))));
    }

    /** The total loss is 0.1. */
    private static SolverContract<String> splitting(Map<String, Double> losses) {
        Point loss = Point.of(Metric.LOSS);
        return contractOf(new FaultySolver(
                Description.of("faulty", "A solver with a fault")
                        .withMetrics(Metric.LOSS)
                        .withFeatures(Feature.CLASSES),
                question -> Stream.concat(
                        Stream.of(loss.has(0.1)),
                        losses.entrySet().stream()
                                .map(own -> loss.ofClass(own.getKey()).has(own.getValue())))));
    }

    private static SolverContract<String> contractOf(QueueSolver<String> solver) {
        return new SolverContract<>() {
            @Override
            protected QueueSolver<String> solver() {
                return solver;
            }

            @Override
            protected String example() {
                return "model";
            }

            @Override
            protected double meanRate() {
                return 1;
            }

            @Override
            protected Map<String, Double> classRates() {
                return Map.of("a", 0.25, "b", 0.75);
            }
        };
    }

    private record FaultySolver(Description description, Function<Question, Stream<Value>> values)
            implements QueueSolver<String> {
        @Override
        public Class<String> accepts() {
            return String.class;
        }

        @Override
        public Answer solve(String model, Link link, Question question, Parameters options, Progress progress) {
            Answer.Builder answer = Answer.builder(Quality.EXACT);
            values.apply(question).forEach(answer::add);
            return answer.build();
        }
    }
}
