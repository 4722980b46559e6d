package org.statmux.benchmarks.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.benchmarks.Standard.CATALOG;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.benchmarks.trust.MixFigures.Event;

/** A few cheap seeds of {@code benchmarks/trust mixes}, and proof that its checks can fail. */
class MixAuditTest {
    private static final List<Long> SEEDS = List.of(5L, 7L);

    private final List<String> faults = new ArrayList<>();
    private final Tally tally = new Tally(faults::add);

    @Test
    void confirmedSizesMeetTheirTargetsAndNoMore() {
        MixAudit audit = new MixAudit(tally);
        SEEDS.forEach(seed -> audit.examine(MixScenario.of(seed)));

        assertThat(faults).isEmpty();
        assertThat(List.of(Event.AGREES, Event.MEETS, Event.TIGHT, Event.RUN_CONFIRMED))
                .allMatch(event -> audit.figures.total(event) == SEEDS.size());
    }

    @ParameterizedTest
    @CsvSource({"0.95, which misses", "1.1, will do"})
    void aWrongSizeIsCaught(double factor, String complaint) {
        MixScenario mix = MixScenario.of(SEEDS.get(0));
        MixRuns runs = new MixRuns(mix, tally);
        double size =
                Results.size(runs.answer("size", mix.search("saddlepoint"))).orElseThrow();

        new MixSizeCheck(mix, runs, new MixFigures()).weigh(factor * size);

        assertThat(faults).singleElement().asString().contains(complaint);
    }

    @Test
    void everyKindOfMixAndQuestionIsDrawnAndCanBeRead() {
        List<MixScenario> mixes =
                LongStream.rangeClosed(1, 200).mapToObj(MixScenario::of).toList();

        assertThat(mixes).extracting(MixScenario::kind).contains(MixKind.values());
        assertThat(mixes).extracting(MixScenario::ask).contains(MixScenario.Ask.values());
        assertThat(mixes).allSatisfy(mix -> {
            assertThat(mix.search("auto").prepare(CATALOG).heading().scenario().load())
                    .isLessThan(1);
            assertThat(mix.at(1000, "auto").prepare(CATALOG).points()).isOne();
        });
    }

    @Test
    void twoErrorsAreCombinedOnTheSidesThatFaceEachOther() {
        Value low = Point.of(Metric.LOSS).has(0.10).withConfidence(0.09, 0.13);
        Value high = Point.of(Metric.LOSS).has(0.15).withConfidence(0.11, 0.25);

        assertThat(Coverage.distance(low, high)).isBetween(0.999, 1.001);
    }
}
