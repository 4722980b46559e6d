package org.statmux.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.library.Fixtures.RARE_LOSS;
import static org.statmux.library.Fixtures.SINGLE;
import static org.statmux.library.Fixtures.STATMUX;
import static org.statmux.library.Fixtures.TRUNK;
import static org.statmux.library.Quantity.bytes;
import static org.statmux.library.Quantity.cells;
import static org.statmux.library.Quantity.kbps;
import static org.statmux.library.Quantity.seconds;

import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;

class ResultsTest {
    @Test
    void aRunGivesTheClosedForm() {
        Result result = STATMUX.run(SINGLE).answer();

        assertThat(result.value(Metric.OVERFLOW, cells(3)).value()).isCloseTo(Math.exp(-2) / 2, withinPercentage(1e-7));
        assertThat(result.value(Metric.OVERFLOW, seconds(3)))
                .isEqualTo(result.values().get(0));
        assertThat(result.method()).isEqualTo("fluid/spectral");
        assertThat(result.quality()).isEqualTo(Quality.EXACT);
        assertThat(result.isConfirmed()).isTrue();
        assertThat(result.load()).isEqualTo(0.5);
        assertThat(result.found()).isEmpty();
        assertThatThrownBy(() -> result.value(Metric.LOSS))
                .hasMessageContaining("no value for loss; it has overflow(3 cells)");
    }

    @Test
    void aSampleHasAnIntervalAndAnApproximationIsNotConfirmed() {
        Results results = STATMUX.run(
                SINGLE.toBuilder().methods("saddlepoint", "simulation:seed=1").build());

        assertThat(results.all()).extracting(Result::isConfirmed).containsExactly(false, true);
        assertThat(results.all().get(0).errorFactor()).isGreaterThan(1);
        Value.Interval interval =
                results.answer().value(Metric.OVERFLOW, cells(3)).interval().orElseThrow();
        assertThat(Math.exp(-2) / 2).isBetween(interval.low(), interval.high());
        assertThat(interval.high() / interval.low()).isLessThan(1.3);
    }

    @Test
    void requirementsAreCheckedWithTheirMargins() {
        Target.Builder overflow = Target.on(Metric.OVERFLOW).atLevel(cells(3));
        Result result =
                STATMUX.run(SINGLE, overflow.atMost(0.1), overflow.atMost(1e-6)).answer();

        assertThat(result.meetsTargets()).isFalse();
        assertThat(result.checks()).extracting(Check::isMet).containsExactly(true, false);
        assertThat(result.checks().get(0).margin()).isCloseTo(0.2 * Math.exp(2), withinPercentage(1e-7));
        assertThat(result.checks().get(1).target()).isEqualTo("overflow(3 cells)<=1e-6");
    }

    /** Reference: the classes' losses, weighted by their mean rates, make up the total. */
    @Test
    void classesHaveTheirOwnValues() {
        Scenario two = SINGLE.toBuilder()
                .link(link -> link.buffer(cells(1)))
                .source("steady", "constant", steady -> steady.set("rate", 0.25))
                .ask(question -> question.metrics(Metric.LOSS).perClass(true))
                .build();
        Result result = STATMUX.run(two).answer();
        double one = result.value(Point.of(Metric.LOSS).ofClass("one")).value();
        double steady = result.classes().get("steady").get(0).value();

        assertThat(one).isGreaterThan(steady);
        assertThat((2 * one + steady) / 3).isCloseTo(result.value(Metric.LOSS).value(), withinPercentage(1e-7));
    }

    /** Reference: with no buffer, one source that sends at its peak or not at all loses 1 - capacity / peak. */
    @Test
    void aCapacityIsTheLineRateWithItsOverhead() {
        Scenario bufferless = Scenario.builder()
                .link(link -> link.buffer(cells(0)).cell(bytes(48)).overhead(bytes(5)))
                .source(
                        "one",
                        "on-off",
                        one -> one.set("peak", kbps(480)).set("on-period", 1).set("off-period", 3))
                .build();
        Result sized = STATMUX.size(bufferless, Goal.capacity(), Target.parse("loss<=0.1"))
                .answer();
        Quantity capacity = sized.found().orElseThrow();

        assertThat(capacity.in("kb/s")).isCloseTo(0.9 * 530, withinPercentage(1e-4));
        assertThat(STATMUX.run(bufferless.toBuilder()
                                .link(link -> link.capacity(capacity))
                                .build())
                        .answer()
                        .link()
                        .capacity())
                .isCloseTo(sized.link().capacity(), withinPercentage(1e-12));
    }

    @Test
    void aSearchThatNoValueMeetsFindsNothing() {
        Scenario overloaded = TRUNK.toBuilder().link(link -> link.load(2)).build();
        Result result = STATMUX.size(overloaded, Goal.buffer(), RARE_LOSS).answer();

        assertThat(result.found()).isEmpty();
        assertThat(result.meetsTargets()).isFalse();
        assertThat(result.reason().orElseThrow()).contains("every buffer loses at least 0.5");
    }

    @Test
    void aRefusalIsAResultAndNeverANumber() {
        Results results = STATMUX.run(
                SINGLE.toBuilder().link(link -> link.load(1.5)).methods("fluid").build());
        Result declined = results.unanswered().get(0);

        assertThat(declined.status()).isEqualTo(Result.Status.DECLINED);
        assertThat(declined.meetsTargets()).isFalse();
        assertThat(declined.values()).isEmpty();
        assertThat(results.toString()).contains("declined: the load is 1.5");
        assertThatThrownBy(declined::load).isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(results::answer)
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("the load is 1.5");
    }
}
