package org.statmux.formats.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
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
import org.statmux.api.traffic.Mix;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalog;
import org.statmux.sources.OnOffSource;

class ClassValuesTest {
    private static final String TWO_CLASSES = """
            link: {capacity: 10, buffer: 20}
            sources:
              - {name: talk, model: on-off, peak: 2, on-period: 1, off-period: 3}
              - {name: "=data\\e", model: on-off, peak: 4, on-period: 1, off-period: 3}
            metrics: [loss]
            """;

    private static final class Apart implements ArrivalProcess<Mix> {
        @Override
        public Description description() {
            return Description.of("apart", "the mix itself")
                    .withQuality(Quality.EXACT)
                    .withFeatures(Feature.CLASSES);
        }

        @Override
        public Class<Mix> produces() {
            return Mix.class;
        }

        @Override
        public Arrivals<Mix> superpose(Mix mix, Link link, Parameters options, Progress progress) {
            return Arrivals.of(mix, Quality.EXACT, Emission.FLUID);
        }
    }

    /** Loses 0.2 in all, 0.125 of talk and 0.25 of any other class. */
    private record Shares(String name, Quality quality) implements QueueSolver<Mix> {
        @Override
        public Description description() {
            return Description.of(name, "fixed shares")
                    .withMetrics(Metric.LOSS)
                    .withQuality(quality)
                    .withFeatures(Feature.CLASSES);
        }

        @Override
        public Class<Mix> accepts() {
            return Mix.class;
        }

        @Override
        public Answer solve(Mix mix, Link link, Question question, Parameters options, Progress progress) {
            Answer.Builder answer = Answer.builder(quality);
            question.points().forEach(point -> answer.add(point.has(0.2)));
            question.classPoints()
                    .forEach(point -> answer.add(
                            point.has(point.trafficClass().orElseThrow().equals("talk") ? 0.125 : 0.25)));
            return answer.build();
        }
    }

    private static final Catalog CATALOG = Catalog.of(
            new OnOffSource(),
            new Apart(),
            new Shares("sure", Quality.EXACT),
            new Shares("rough", Quality.APPROXIMATION));
    private static final Request UNASKED = Toys.request(TWO_CLASSES).withMethods(List.of("sure"));
    private static final Request ASKED = UNASKED.withOverrides(List.of("per-class=true"));

    private static String print(Format format, Request request) {
        return Toys.print(format, Toys.run(CATALOG, request));
    }

    @Test
    void oneAnswerHasATableOfItsClassesEvenUnasked() {
        assertThat(print(Format.TABLE, UNASKED).lines().map(line -> line.strip().replaceAll(" +", " ")))
                .containsSequence("class loss", "talk 0.125", "=data<U+001B> 0.25");
    }

    @Test
    void jsonKeepsClassesOutOfTheTotals() {
        assertThat(print(Format.JSON, ASKED).replaceAll("\\s", ""))
                .contains("\"values\":[{\"metric\":\"loss\",\"value\":0.2}],"
                        + "\"classes\":[{\"name\":\"talk\",\"values\":[{\"metric\":\"loss\",\"value\":0.125}]},");
    }

    @Test
    void csvHasClassesOnlyIfTheyAreAskedForOrImplied() {
        assertThat(print(Format.CSV, UNASKED).lines())
                .containsExactly(
                        "method,quality,metric,level,time,quantile,value,low,high,interval,unit,basis",
                        "apart/sure,exact,loss,,,,0.2,,,,,");
        assertThat(print(Format.CSV, ASKED).lines())
                .containsExactly(
                        "method,quality,metric,level,time,quantile,value,low,high,interval,unit,basis,class",
                        "apart/sure,exact,loss,,,,0.2,,,,,,",
                        "apart/sure,exact,loss,,,,0.125,,,,,,talk",
                        "apart/sure,exact,loss,,,,0.25,,,,,,'=data<U+001B>");
        assertThat(print(Format.CSV, UNASKED.withRequirements(List.of("talk.loss<=0.2"))))
                .isEqualTo(print(Format.CSV, ASKED));
    }

    @Test
    void methodsSideBySideShowClassesOnlyIfAsked() {
        List<String> both = List.of("sure", "rough");
        assertThat(print(Format.TABLE, ASKED.withMethods(both)))
                .containsPattern("confirmed +yes +no\n")
                .containsPattern("talk\\.loss +0\\.125 +0\\.125");
        assertThat(print(Format.TABLE, UNASKED.withMethods(both))).doesNotContain("0.125");
    }

    @Test
    void aSweepShowsClassesOnlyIfAsked() {
        List<String> sweep = List.of("link.buffer=5,10");
        assertThat(print(Format.TABLE, ASKED.withSweeps(sweep)))
                .containsPattern(
                        "loss +talk\\.loss +=data<U\\+001B>\\.loss +confirmed\n +5 +0\\.2 +0\\.125 +0\\.25 +yes\n");
        assertThat(print(Format.TABLE, UNASKED.withSweeps(sweep))).doesNotContain("0.125");
    }

    @Test
    void aTargetOnAClassIsJudgedByThatClass() {
        assertThat(print(Format.TABLE, UNASKED.withRequirements(List.of("talk.loss<=0.15"))))
                .startsWith("talk.loss<=0.15 is met: 0.125, a margin of \u00D71.2.\n");
    }

    @Test
    void theListingShowsFeatures() throws IOException {
        StringWriter text = new StringWriter();
        Listing.of(CATALOG, Optional.empty()).write(Format.TABLE, text);
        Listing.of(CATALOG, Optional.of("apart")).write(Format.TABLE, text);
        Listing.of(CATALOG, Optional.of("sure")).write(Format.JSON, text);
        assertThat(text.toString())
                .contains("the mix itself (features: classes)", "Features  classes")
                .containsPattern("\"features\": \\[\\s*\"classes\"");
    }
}
