package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Bias;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.Toys;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Trust;
import org.statmux.sources.OnOffSource;

/** What the runner makes of link.service, by the kinds of service that a method lists. */
class ServiceFeaturesTest {
    private static final String RANDOM = "link.service={distribution: erlang, stages: 4}";

    /** Answers the squared coefficient of variation of the service time that it is handed. */
    private record Serving(List<Feature> kinds) implements QueueSolver<Double> {
        @Override
        public Description description() {
            return Description.of("serving", "the scv")
                    .withMetrics(Metric.LOSS)
                    .withQuality(Quality.EXACT)
                    .withFeatures(kinds.toArray(Feature[]::new));
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            return Answer.builder(Quality.EXACT)
                    .add(question.points().get(0).has(link.service().scv()))
                    .build();
        }
    }

    private static Result run(String service, Feature... kinds) {
        Catalog catalog = Catalog.of(
                new OnOffSource(), new Toys.MeanProcess("mean", Emission.FLUID), new Serving(List.of(kinds)));
        return Toys.run(catalog, Toys.request(Toys.SCENARIO, "methods=[serving]", service))
                .results()
                .get(0);
    }

    private static void assertExact(Result result, double scv) {
        assertThat(result.answered().orElseThrow().answer().quality()).isEqualTo(Quality.EXACT);
        assertThat(result.values().get(0).value()).isEqualTo(scv);
        assertThat(Toys.notes(result)).isEmpty();
    }

    @Test
    void aMethodThatListsNoKindOrRandomServiceIsHandedItAsStated() {
        assertExact(run(RANDOM), 0.25);
        assertExact(run(RANDOM, Feature.FIXED_SERVICE, Feature.FLUID_SERVICE, Feature.RANDOM_SERVICE), 0.25);
    }

    @Test
    void aMethodWithFixedServiceAloneIsDeclinedFor() {
        assertThat(run(RANDOM, Feature.FIXED_SERVICE).finding())
                .isInstanceOfSatisfying(Finding.Unanswered.class, refusal -> {
                    assertThat(refusal.failed()).isFalse();
                    assertThat(refusal.reason()).contains("link.service");
                });
    }

    @Test
    void aFluidIsAnApproximationThatUnderstates() {
        Result result = run(RANDOM, Feature.FLUID_SERVICE);
        Finding.Answered answered = result.answered().orElseThrow();
        assertThat(answered.answer().quality()).isEqualTo(Quality.APPROXIMATION);
        assertThat(answered.trust()).isEqualTo(Trust.unconfirmed(3, Bias.UNDERSTATES));
        assertThat(Toys.notes(result)).singleElement().asString().contains("link.service is ignored");
    }

    @ParameterizedTest
    @CsvSource({"FIXED_SERVICE", "FLUID_SERVICE", "RANDOM_SERVICE"})
    void everyKindTakesFixedTimes(Feature kind) {
        assertExact(run("link.buffer=20", kind), 0);
    }
}
