package org.statmux.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;

class NetworkSolverContractTest {
    /** Gives every class the same delay, at any load. */
    private record Constant(double seconds) implements NetworkSolver {
        @Override
        public Description description() {
            return Description.of("constant", "One delay")
                    .withMetrics(Metric.MEAN_DELAY)
                    .withFeatures(Feature.CLASSES, Feature.PATHS);
        }

        @Override
        public Answer solve(
                Network network, Question question, Parameters options, ExactLinks exact, Progress progress) {
            Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
            question.classPoints().forEach(point -> answer.add(point.has(seconds)));
            return answer.build();
        }
    }

    @Test
    void catchesADelayWithoutTheLatency() {
        assertThatCode(contract(1)::givesSoundValuesOrDeclines).doesNotThrowAnyException();
        assertThatThrownBy(contract(0.06)::givesSoundValuesOrDeclines)
                .hasMessageContaining("mean-delay of 'voice' is below the latency");
    }

    @Test
    void catchesAnAnswerForAnUnstableQueue() {
        assertThatThrownBy(contract(1)::declinesAQueueThatGrowsWithoutEnd).hasMessageContaining("requireSteadyState");
    }

    private static NetworkSolverContract contract(double seconds) {
        return new NetworkSolverContract() {
            @Override
            protected NetworkSolver solver() {
                return new Constant(seconds);
            }
        };
    }
}
