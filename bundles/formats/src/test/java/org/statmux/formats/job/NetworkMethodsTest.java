package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.formats.ToyNetworks;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;

class NetworkMethodsTest {
    private static final String PLAIN =
            "link: {capacity: 10, buffer: 20, latency: 2}\nsources: [{name: talk, model: constant, rate: 5}]\n";

    private static Result only(Catalog catalog, Request request) {
        List<Result> results = Toys.run(catalog, request).results();
        assertThat(results).hasSize(1);
        return results.get(0);
    }

    private static double value(Result result, Point point) {
        return result.answered()
                .orElseThrow()
                .answer()
                .find(point)
                .orElseThrow()
                .value();
    }

    @Test
    void aPairIsSparedQueuesAndNamesWhatTakesThem() {
        Result result = only(ToyNetworks.exact(), Toys.request(ToyNetworks.QUEUES, "methods=power"));
        assertThat(result.finding())
                .isEqualTo(
                        Finding.Unanswered.declined(
                                "it does not take packets or links with several queues. Installed methods that would take it: network/formula (exact)"));
    }

    @Test
    void aSolverForNetworksIsHandedOnlyWhatItLists() {
        Catalog catalog = ToyNetworks.catalog(
                new ToyNetworks.Solver("single", Quality.EXACT, Set.of(Feature.PACKETS, Feature.QUEUES)));
        assertThat(only(catalog, Toys.request(ToyNetworks.QUEUES)).answered()).isPresent();
        assertThat(only(catalog, Toys.request(ToyNetworks.PATH)).finding())
                .isEqualTo(Finding.Unanswered.declined("it does not take paths over several links"));
    }

    @Test
    void aSolverTakesThePlaceOfItsNamesakeWithItsOwnOptions() {
        Catalog catalog = ToyNetworks.catalog(ToyNetworks.solver("power", Quality.EXACT));
        Result result = only(catalog, Toys.request(ToyNetworks.PATH, "methods=power:gain=2"));
        assertThat(result.method().label()).isEqualTo("mean/power:gain=2");
        assertThat(value(result, Point.of(Metric.LOSS).ofClass("office")))
                .isCloseTo(Math.pow(0.5, 10) + Math.pow(0.75, 20), within(1e-12));
        assertThat(catalog.methods()).extracting(Method::name).containsExactly("mean/power");
        assertThatThrownBy(() -> Toys.request(ToyNetworks.PATH, "methods=power:mode=fancy")
                        .prepare(catalog))
                .hasMessageContaining("is only for a plain link");
        assertThatThrownBy(() -> Toys.request(PLAIN, "methods=power:gain=2").prepare(catalog))
                .hasMessageContaining("is only for packets");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "link: {capacity: 10, queues: [{name: all, buffer: 20}]}",
                "links: [{name: only, capacity: 10, buffer: 20}]"
            })
    void oneQueueAndOneLinkAreThePlainLink(String link) {
        Result result = only(ToyNetworks.exact(), Toys.request(link + "\nsources: [{model: constant, rate: 5}]"));
        assertThat(result.method().name()).isEqualTo("mean/power");
        assertThat(result.values())
                .isEqualTo(only(ToyNetworks.exact(), Toys.request(PLAIN)).values());
    }

    /** Loses 1 in 100, and delays by the quantile's own number of seconds. */
    record Cells() implements QueueSolver<Double> {
        @Override
        public Description description() {
            return Description.of("cells", "a formula")
                    .withMetrics(Metric.LOSS, Metric.DELAY_QUANTILE)
                    .withQuality(Quality.EXACT);
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            Answer.Builder answer = Answer.builder(Quality.EXACT);
            question.points()
                    .forEach(point -> answer.add(point.has(point.quantile().orElse(0.01))));
            return answer.build();
        }
    }

    @Test
    void aPlainLinkHasLatencyJitterAndPacketLoss() {
        Catalog catalog = ToyNetworks.catalog(new Cells(), new Toys.MeanProcess("whole", Emission.POISSON));
        Result result = only(
                catalog,
                Toys.request(
                        PLAIN,
                        "methods=whole/cells",
                        "metrics=[packet-loss, delay-quantile, jitter]",
                        "quantiles=0.5"));
        assertThat(result.values()).extracting(Value::value).containsExactly(0.01, 0.5 + 2, 0.999 - 1 / 10.0);
        assertThatThrownBy(() -> Toys.request(PLAIN, "link={capacity: 1 Mb/s}", "sources.talk.rate=1 kb/s")
                        .withRequirements(List.of("packet-loss<=0.1"))
                        .prepare(catalog))
                .hasMessageContaining("give its sources a 'packet'");
    }

    /** Answers with what the exact links give for its first flow. */
    record Borrower(double factor) implements NetworkSolver {
        @Override
        public Description description() {
            return Description.of("borrower", "asks")
                    .withMetrics(Metric.LOSS)
                    .withFeatures(Feature.PACKETS, Feature.QUEUES);
        }

        @Override
        public Answer solve(
                Network network, Question question, Parameters options, ExactLinks exact, Progress progress) {
            Flow flow = network.flows().get(0);
            double loss = exact.solve(Mix.of(flow.sources()), Link.of(1e6).withBuffer(3), Question.of(Metric.LOSS))
                    .orElseThrow()
                    .values()
                    .get(0)
                    .value();
            return Answer.builder(Quality.APPROXIMATION)
                    .add(Point.of(Metric.LOSS).has(factor * loss).withQuality(Quality.EXACT))
                    .build();
        }
    }

    @Test
    void theExactLinksAreTheInstalledPairsAndExactValuesAreConfirmed() {
        Result result = only(ToyNetworks.catalog(new Borrower(1)), Toys.request(ToyNetworks.QUEUES));
        assertThat(value(result, Point.of(Metric.LOSS))).isCloseTo(1e-3, within(1e-15));
        assertThat(result.answered().orElseThrow().trust().isConfirmed()).isTrue();
    }

    @Test
    void anImpossibleValueFailsTheResult() {
        Result result =
                only(ToyNetworks.catalog(new Borrower(2000)), Toys.request(ToyNetworks.QUEUES, "methods=borrower"));
        assertThat(result.finding())
                .isInstanceOfSatisfying(
                        Finding.Unanswered.class,
                        none -> assertThat(none.reason()).contains("which cannot be"));
    }

    @Test
    void aLossTooRareToSampleLeavesTheRestConfirmed() {
        Result result = only(ToyNetworks.sampling(), Toys.request(ToyNetworks.QUEUES, "metrics=[loss, mean-delay]"));
        assertThat(result.method().name()).isEqualTo("network/sampled");
        assertThat(result.answered().orElseThrow().trust().isConfirmed()).isTrue();
        assertThat(value(result, Point.of(Metric.LOSS).ofClass("voice"))).isEqualTo(ToyNetworks.RAREST);
    }

    @Test
    void aTargetTooRareToSampleIsLeftToTheQuickMethodAlone() {
        Outcome outcome = Toys.run(
                ToyNetworks.sampling(),
                Toys.request(ToyNetworks.QUEUES).withRequirements(List.of("voice.loss<=1e-9", "data.loss<=0.1")));
        assertThat(ToyNetworks.text(outcome))
                .contains(
                        "voice.loss<=1e-9 is probably met: 1e-10",
                        "data.loss<=0.1 is met",
                        "not confirmed",
                        "cannot reach voice.loss<=1e-9");
    }

    @Test
    void aPointOfASweepWithAFaultHasNoAnswer() {
        Outcome outcome = Toys.run(
                ToyNetworks.exact(),
                Toys.request(ToyNetworks.QUEUES).withSweeps(List.of("link.queues.rest.buffer=1 kB,2 kB")));
        assertThat(outcome.results())
                .extracting(result -> result.answered().isPresent())
                .containsExactly(false, true);
    }
}
