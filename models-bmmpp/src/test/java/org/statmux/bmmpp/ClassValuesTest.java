package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.bmmpp.Cases.INFINITE;
import static org.statmux.bmmpp.Cases.ONE;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.onOff;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.model.BatchArrivals.BatchClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Breakdown;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.bmmpp.process.BmmppProcess;
import org.statmux.bmmpp.process.DbmapProcess;

class ClassValuesTest {
    private static final Point LOSS = Point.of(Metric.LOSS);
    private static final Point DELAY = Point.of(Metric.MEAN_DELAY);
    private static final Point QUANTILE = Point.of(Metric.DELAY_QUANTILE).atQuantile(0.8);

    private static final Map<String, Distribution> SERVICES = Map.of(
            "fixed",
            ONE,
            "exponential",
            new Exponential(1),
            "listed",
            Table.of(new double[] {0.5, 3}, new double[] {0.8, 0.2}),
            "heavy",
            new Pareto(1, 3.5));

    /** The last class's batches end its second phase, so its cells say something of the next one. The load is 0.7. */
    private static final Mix MIX = Mix.of(
            onOff("bursts", 1, 0.675, 4, 8),
            poisson("cells", 0.125, ONE),
            poisson("batches", 0.05, new Geometric(3)),
            TrafficClass.of(
                    "pairs",
                    BatchMatrices.of(
                            new double[][] {{-0.125, 0.125}, {0, -0.5}},
                            List.of(new BatchStream(new double[][] {{0, 0}, {0.5, 0}}, new Deterministic(2)))),
                    1));

    @ParameterizedTest
    @CsvSource({
        "fixed, 1",
        "fixed, 6",
        "fixed, Infinity",
        "exponential, Infinity",
        "listed, 6",
        "heavy, 6",
        "slots, 1",
        "slots, 6",
        "slots, Infinity"
    })
    void agreesWithASimulation(String service, double buffer) {
        Link link = link(service, buffer);
        Answer answer = solve(service, MIX, link, byClass(MIX));
        SampledCells sampled = service.equals("slots")
                ? SampledCells.slotted(
                        Cases.superpose(new DbmapProcess(), MIX, link).model(), buffer)
                : SampledCells.continuous(sources(MIX, link), link.service(), buffer);
        for (int c = 0; c < MIX.classes().size(); c++) {
            String name = MIX.classes().get(c).name();
            assertClose(value(answer, LOSS, name), sampled.loss(c), 0.04);
            assertClose(value(answer, DELAY, name), sampled.meanDelay(c), 0.04);
            assertThat(sampled.above(c, value(answer, QUANTILE, name) + 1e-6)).isLessThan(0.21);
            assertThat(sampled.above(c, value(answer, QUANTILE, name) - 1e-6)).isGreaterThan(0.19);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.9", "9, 0.2", "9, 1", "150, 4"})
    void equalsADirectChainFarIntoTheTail(int buffer, double capacity) {
        Link link = Link.of(capacity).withBuffer(buffer).withService(new Exponential(1));
        Answer answer = Cases.bmmpp(MIX, link, byClass(MIX));
        List<BatchMatrices> sources = sources(MIX, link);
        DirectChain chain = DirectChain.continuous(sources, capacity, buffer);
        for (int c = 0; c < sources.size(); c++) {
            String name = MIX.classes().get(c).name();
            double offered = sources.get(c).meanRate();
            assertClose(value(answer, LOSS, name), chain.lost(c) / offered, 1e-10);
            assertClose(value(answer, DELAY, name), chain.places(c) / (offered - chain.lost(c)) / capacity, 1e-10);
        }
    }

    @ParameterizedTest
    @CsvSource({"fixed, 400", "listed, 30", "heavy, 40"})
    void poissonCellsSeeTimeAverages(String service, double buffer) {
        Answer answer =
                Cases.bmmpp(MIX, link(service, buffer), byClass(MIX).withMetrics(List.of(Metric.LOSS, Metric.FULL)));
        assertClose(value(answer, LOSS, "cells"), Cases.value(answer, Metric.FULL), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({
        "fixed, 3, 0.7",
        "fixed, 700, 0.7",
        "fixed, 50, 5",
        "heavy, 20, 0.7",
        "listed, Infinity, 0.9",
        "slots, 3, 0.7",
        "slots, 700, 0.7",
        "slots, 50, 1.5",
        "slots, Infinity, 0.9"
    })
    void theClassesAddUpToTheTotal(String service, double buffer, double load) {
        Mix mix = Mix.of(
                onOff("voice", 3, 0.1, 40, 60),
                poisson("data", 0.02, new Geometric(4)),
                onOff("more voice", 2, 0.1, 40, 60),
                poisson("trains", 0.004, new Deterministic(7)));
        Link link = link(service, buffer).withCapacity(mix.meanRate() / load);
        Answer answer = solve(service, mix, link, byClass(mix).withMetrics(List.of(Metric.LOSS, Metric.MEAN_DELAY)));
        double lost = 0;
        double waited = 0;
        for (TrafficClass source : mix.classes()) {
            double loss = value(answer, LOSS, source.name());
            lost += source.meanRate() * loss;
            waited += source.meanRate() * (1 - loss) * value(answer, DELAY, source.name());
        }
        assertClose(lost / mix.meanRate(), Cases.value(answer, Metric.LOSS), 1e-9);
        assertClose(waited / (mix.meanRate() - lost), Cases.value(answer, Metric.MEAN_DELAY), 1e-9);
    }

    /** The two have no formula in common. At a load of 0.995 the quantiles lie beyond the levels that are held. */
    @ParameterizedTest
    @CsvSource({
        "fixed, 0.7, 500",
        "fixed, 0.995, 40000",
        "exponential, 0.7, 500",
        "slots, 0.7, 500",
        "slots, 0.995, 40000"
    })
    void aVastBufferIsAsGoodAsAnInfiniteOne(String service, double load, double buffer) {
        Question question = byClass(MIX)
                .withMetrics(List.of(Metric.MEAN_DELAY, Metric.DELAY_QUANTILE))
                .atQuantiles(0.8, 0.99999);
        Answer finite = solve(service, MIX, link(service, buffer).withCapacity(0.7 / load), question);
        Answer infinite = solve(service, MIX, link(service, INFINITE).withCapacity(0.7 / load), question);
        for (Point point : question.classPoints()) {
            assertClose(
                    infinite.find(point).orElseThrow().value(),
                    finite.find(point).orElseThrow().value(),
                    1e-6);
        }
    }

    @Test
    void heavyBatchesAreSharedOutInContinuousTimeAndDeclinedInSlots() {
        Mix mix = Mix.of(poisson("cells", 0.3, ONE), poisson("files", 0.05, new Pareto(4, 1.5)));
        Link link = Link.of(1).withBuffer(60);
        Question question = byClass(mix).withMetrics(List.of(Metric.LOSS, Metric.FULL));
        Answer answer = Cases.bmmpp(mix, link, question);
        assertClose(value(answer, LOSS, "cells"), Cases.value(answer, Metric.FULL), 1e-10);
        assertClose(
                0.3 * value(answer, LOSS, "cells") + 0.2 * value(answer, LOSS, "files"),
                0.5 * Cases.value(answer, Metric.LOSS),
                1e-9);

        assertThatThrownBy(() -> Cases.dbmap(mix, link, question))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContainingAll("'files'", "heavy tail");
        assertThat(Cases.dbmap(mix, link, incidental(question)))
                .isEqualTo(Cases.dbmap(mix, link, question.withBreakdown(Breakdown.NONE)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed", "slots"})
    void smallModelsGiveIncidentalValuesAndIdleClassesLoseNothing(String service) {
        Mix mix = Mix.of(onOff("voice", 3, 0.4, 40, 60), poisson("data", 0.05, new Geometric(4)));
        Question question = byClass(mix).byClass("voice", "data", "idle");
        Answer answer = solve(service, mix, link(service, 20), incidental(question));
        assertThat(answer.values())
                .isEqualTo(solve(service, mix, link(service, 20), question).values());
        assertThat(value(answer, LOSS, "idle")).isZero();
        assertThat(value(solve(service, mix, link(service, 0), question), LOSS, "data"))
                .isOne();
    }

    @Test
    void saysWhyARequiredQuantileIsMissing() {
        Answer answer = Cases.bmmpp(MIX, link("exponential", 10), byClass(MIX).atQuantiles(1 - 1e-10));
        assertThat(answer.values()).noneMatch(value -> value.point().quantile().isPresent());
        assertThat(answer.notes()).singleElement().asString().contains("quantiles go up to");
    }

    private static TrafficClass poisson(String name, double rate, Distribution size) {
        return TrafficClass.of(name, BatchMatrices.poisson(rate, size), 1);
    }

    private static Link link(String service, double buffer) {
        return Link.of(1).withBuffer(buffer).withService(SERVICES.getOrDefault(service, ONE));
    }

    private static List<BatchMatrices> sources(Mix mix, Link link) {
        return Cases.superpose(new BmmppProcess(), mix, link).model().classes().stream()
                .map(BatchClass::source)
                .toList();
    }

    private static Question byClass(Mix mix) {
        return Question.of()
                .withMetrics(List.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE))
                .atQuantiles(0.8)
                .byClass(mix.classes().stream().map(TrafficClass::name).toArray(String[]::new));
    }

    private static Question incidental(Question question) {
        return question.withBreakdown(new Breakdown(question.breakdown().classes(), false));
    }

    private static Answer solve(String service, Mix mix, Link link, Question question) {
        return service.equals("slots") ? Cases.dbmap(mix, link, question) : Cases.bmmpp(mix, link, question);
    }

    private static double value(Answer answer, Point point, String name) {
        return answer.find(point.ofClass(name)).orElseThrow().value();
    }
}
