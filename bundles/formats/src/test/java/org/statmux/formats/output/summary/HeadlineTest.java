package org.statmux.formats.output.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Bias;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.formats.output.Format;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Trust;

/** The toy method's loss is load^buffer: 0.5^20 = 9.537e-7 as the scenario stands. */
class HeadlineTest {
    private static final Request RUN = Toys.request(Toys.SCENARIO);
    private static final Request SIZE = RUN.seeking("capacity", List.of("loss<=1e-9"));

    private static Outcome outcome(Request request, UnaryOperator<Finding.Answered> change) {
        Outcome exact = Toys.run(Toys.catalog(), request);
        List<Result> changed = exact.results().stream()
                .map(result -> new Result(
                        result.method(),
                        result.scenario(),
                        result.point(),
                        0,
                        change.apply(result.answered().orElseThrow())))
                .toList();
        return new Outcome(exact.heading(), changed, exact.verdict());
    }

    private static Outcome doubted(Request request, Trust trust) {
        return outcome(request, answered -> answered.withTrust(trust));
    }

    private static List<String> sentences(Outcome outcome) {
        return Headline.of(outcome.heading(), outcome.results()).sentences();
    }

    @Test
    void theTableOpensWithTheAnswerItsTrustAndAnyWarning() {
        assertThat(Toys.print(Format.TABLE, outcome(RUN, answered -> answered.withWarnings(List.of("Mind it.")))))
                .startsWith("""
                        At a load of 0.5, the loss is 9.537e-7.
                        This is exact (mean/power).
                        Warning: Mind it.

                        """);
    }

    @Test
    void aMethodThatAnswersTwiceIsHeardOnce() {
        for (Request request : List.of(
                RUN, SIZE, RUN.withSweeps(List.of("link.buffer=10,20")).withRequirements(List.of("loss<=1e-6")))) {
            assertThat(sentences(Toys.run(Toys.catalog(), request.withMethods(List.of("auto", "power")))))
                    .isEqualTo(sentences(Toys.run(Toys.catalog(), request)));
        }
    }

    @Test
    void aMissedTargetComesFirst() {
        assertThat(sentences(Toys.run(Toys.catalog(), RUN.withRequirements(List.of("mean-queue<=10", "loss<=1e-9")))))
                .containsExactly(
                        "loss<=1e-9 is not met: 9.537e-7.",
                        "mean-queue<=10 is met: 5 cells, a margin of \u00D72.",
                        "This is exact (mean/power).");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.043    | OVERSTATES  | is likely to overstate loss and overflow by about 4%
            1.87     | UNDERSTATES | is likely to understate loss and overflow by a factor of about 1.9
            27.4     | EITHER      | may be off in loss and overflow by a factor of about 30, either way
            1000     | EITHER      | does not vouch for the order of magnitude of loss and overflow
            Infinity | UNDERSTATES | does not vouch for the order of magnitude of loss and overflow, and is likely to understate them
            1        | EITHER      | approximates here, by an unknown amount
            """)
    void anUnconfirmedAnswerHasOneSideAndSizeOfError(double factor, Bias bias, String error) {
        assertThat(sentences(doubted(RUN, Trust.unconfirmed(factor, bias))))
                .containsExactly(
                        "At a load of 0.5, the loss is probably about 9.5e-7.",
                        "This is not confirmed: mean/power " + error + ".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loss<=2e-6 | OVERSTATES  | is probably met: 9.537e-7, a margin of \u00D72.1.
            loss<=2e-6 | UNDERSTATES | is probably met: 9.537e-7, a margin of \u00D72.1, but the likely error could reverse that.
            loss<=2e-5 | EITHER      | is probably met: 9.537e-7, a margin of \u00D721.
            loss<=5e-7 | OVERSTATES  | is probably not met: 9.537e-7, but the likely error could reverse that.
            loss<=5e-7 | UNDERSTATES | is probably not met: 9.537e-7.
            """)
    void anUnconfirmedVerdictSaysWhetherItsErrorMatters(String target, Bias bias, String verdict) {
        assertThat(sentences(doubted(RUN.withRequirements(List.of(target)), Trust.unconfirmed(3, bias))))
                .startsWith(target + " " + verdict);
    }

    @Test
    void aSampleThatStraddlesItsLimitIsExplained() {
        Outcome outcome = outcome(RUN.withRequirements(List.of("loss<=1e-6")), answered -> {
            Check exact = answered.checks().get(0);
            return answered.withChecks(List.of(
                    new Check(exact.target(), exact.value().point().has(9.5e-7).withConfidence(8.55e-7, 1.045e-6))));
        });
        assertThat(sentences(outcome))
                .startsWith("loss<=1e-6 is not met: 9.5e-7 \u00B110%, whose interval reaches past the limit.");
    }

    @Test
    void samplingIsNotBlamedForTheValuesThatFillItsGaps() {
        Answer filled = Answer.builder(Quality.ESTIMATE)
                .add(Point.of(Metric.LOSS).has(1e-6).withQuality(Quality.APPROXIMATION))
                .build();
        Outcome outcome = outcome(
                RUN.withSweeps(List.of("link.buffer=10,20")),
                answered -> answered.withAnswer(filled).withTrust(Trust.unconfirmed(3, Bias.OVERSTATES)));
        assertThat(sentences(outcome).get(1)).contains(": the approximation that fills in for mean/power is likely");
        assertThat(Toys.print(Format.TABLE, outcome)).containsPattern("10 +1e-6 \\(approximation\\) +no");
    }

    @Test
    void anUnconfirmedSizeIsRoundedUpAndNamesItsObstacle() {
        // 5 / (1e-9)^(1/20) = 14.0919
        Outcome outcome = doubted(SIZE, Trust.unconfirmed(2, Bias.UNDERSTATES).because("sampling is slow"));
        assertThat(sentences(outcome))
                .containsExactly(
                        "The least capacity that meets loss<=1e-9 is probably about 14.1 cells/s.",
                        "This is not confirmed, as sampling is slow: mean/power is likely to understate loss and overflow"
                                + " by a factor of about 2, so more may be needed.");
        assertThat(Toys.print(Format.JSON, outcome))
                .contains(
                        "\"confirmed\": false",
                        "\"error-factor\": 2,",
                        "\"error-side\": \"understates\"",
                        "\"obstacle\": \"sampling is slow\"");
    }

    @Test
    void aSampledSizeGivesItsRangeInWordsAndLeavesItsDiagnosticsToJson() {
        Answer sampled = Answer.builder(Quality.ESTIMATE)
                .add(Point.of(Goal.CAPACITY).has(14.2).withConfidence(14, 14.2))
                .detail("load", 0.35, Dimension.NUMBER)
                .detail("sampling", Detail.group().with("runs", 32, Dimension.NUMBER))
                .build();
        Outcome outcome = outcome(SIZE, answered -> answered.withAnswer(sampled));
        assertThat(sentences(outcome))
                .containsExactly(
                        "The least capacity that meets loss<=1e-9 is 14.2 cells/s.",
                        "This is confirmed by sampling (mean/power): with 95% confidence, the true least capacity lies"
                                + " between 14 cells/s and 14.2 cells/s.");
        assertThat(Toys.print(Format.TABLE, outcome))
                .containsPattern("load +0.35")
                .doesNotContain("runs", "[");
        assertThat(Toys.print(Format.JSON, outcome)).contains("\"runs\": 32");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UNMET         | No capacity meets loss<=1e-9: why.  | false | true
            UNCONSTRAINED | Any capacity meets loss<=1e-9: why. | true  | true
            INTERRUPTED   | The search was interrupted: why.    | false | false
            """)
    void aSearchWithNoValueSaysWhyAndShowsNoCapacity(
            NoValue.Cause cause, String sentence, boolean met, boolean confirmed) {
        Finding.Answered none = Finding.Answered.of(
                        Answer.builder(Quality.EXACT).build(), Optional.empty(), List.of())
                .withoutValue(cause, "why")
                .withTrust(confirmed ? Trust.CONFIRMED : Trust.unconfirmed(1, Bias.EITHER));
        Outcome outcome = outcome(SIZE, answered -> none);
        assertThat(Toys.print(Format.TABLE, outcome))
                .startsWith(sentence + "\n\n")
                .containsPattern("Link +buffer 20 cells\n")
                .doesNotContain("exact");
        assertThat(Toys.print(Format.JSON, outcome))
                .contains("\"reason\": \"why\"", "\"met\": " + met, "\"confirmed\": " + confirmed);
    }

    @Test
    void aSweepCountsItsUnconfirmedPointsAndWarnsOnce() {
        Request sweep = RUN.withSweeps(List.of("link.buffer=10,20,30")).withRequirements(List.of("loss<=1e-6"));
        Outcome outcome = outcome(sweep, answered -> {
            double loss = answered.checks().get(0).tested();
            return loss > 1e-6
                    ? answered
                    : answered.withTrust(Trust.unconfirmed(loss > 1e-8 ? 2 : 5, Bias.OVERSTATES))
                            .withWarnings(List.of(loss > 1e-8 ? "Mind the 20." : "Mind the 30."));
        });
        Headline headline = Headline.of(outcome.heading(), outcome.results());
        assertThat(headline.sentences())
                .containsExactly(
                        "The targets are probably met at 2 of 3 points.",
                        "As the buffer goes from 10 cells to 30 cells, the loss probably goes from 9.766e-4 to about 9.3e-10.",
                        "This is not confirmed at 2 of 3 points: mean/power is likely to overstate loss and overflow by a"
                                + " factor of about 5.");
        assertThat(headline.warnings())
                .containsExactly("Warning: Mind the 20. (At link.buffer=20; likewise at 1 other point.)");
    }
}
