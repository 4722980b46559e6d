package org.statmux.formats.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalog;
import org.statmux.sources.OnOffSource;

/** Users' scripts read results of format 1, so what is written must stay equal to the samples. */
class StoredResultsTest {
    private static final Path SAMPLES = Path.of("src/test/resources/format-1");

    /** Gives every kind of value, and declines a buffer of 1. */
    private static final class Varied implements QueueSolver<Double> {
        @Override
        public Description description() {
            return Description.of("varied", "every kind of value")
                    .withMetrics(Metric.LOSS, Metric.OVERFLOW, Metric.DELAY_QUANTILE, Metric.MEAN_QUEUE)
                    .withTransientMetrics(Metric.OVERFLOW)
                    .withParameters(Parameter.choice("mode", "unused", "plain", "fancy"))
                    .withCitation("none");
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            if (link.buffer() == 1) {
                throw new DeclinedException("the buffer is too small");
            }
            Answer.Builder answer = Answer.builder(Quality.ESTIMATE)
                    .detail("mean", mean, Dimension.RATE)
                    .note("A note.");
            question.points(Metric.LOSS)
                    .forEach(point -> answer.add(point.has(mean / 16).asTail()));
            question.points(Metric.OVERFLOW).forEach(point -> answer.add(point.isAtMost(0.125)));
            question.points(Metric.DELAY_QUANTILE)
                    .forEach(point -> answer.add(point.has(2).withConfidence(1.5, 2.5)));
            question.points(Metric.MEAN_QUEUE).forEach(point -> answer.add(point.has(Double.POSITIVE_INFINITY)));
            return answer.build();
        }
    }

    private static final Catalog CATALOG =
            Catalog.of(new OnOffSource(), new Toys.MeanProcess("mean", Emission.FLUID), new Varied());

    private static Request request(String sample) {
        Request base = Toys.request(
                Toys.SCENARIO + "name: Sample\nlevels: [4]\nquantiles: [0.99]\nmethods: ['varied:mode=fancy']\n");
        return switch (sample) {
            case "sweep" ->
                base.withSweeps(List.of("link.buffer=-1,1,20"))
                        .withRequirements(List.of("loss<=0.625", "mean-queue<=3"));
            case "times" -> base.withOverrides(List.of("times=[0.5]"));
            default ->
                base.withSweeps(List.of("link.buffer=20"))
                        .seeking("count", List.of(sample.equals("size") ? "loss<=0.25" : "loss>=1"));
        };
    }

    @ParameterizedTest
    @CsvSource({"sweep, JSON", "sweep, CSV", "times, JSON", "times, CSV", "size, JSON", "size, CSV", "unmet, JSON"})
    void resultsEqualTheirSamples(String sample, Format format) throws IOException {
        String text = Toys.print(format, Toys.run(CATALOG, request(sample)))
                .replaceAll("\"seconds\": [^,]+", "\"seconds\": 0.002");
        assertSample(sample, format, text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JSON", "CSV"})
    void listingsEqualTheirSamples(Format format) throws IOException {
        StringWriter text = new StringWriter();
        Listing.of(CATALOG, Optional.of("mean/varied")).write(format, text);
        assertSample("list", format, text.toString());
    }

    private static void assertSample(String sample, Format format, String text) throws IOException {
        Path file = SAMPLES.resolve(sample + "." + format.name().toLowerCase(Locale.ROOT));
        assertThat(text).isEqualToNormalizingNewlines(Files.readString(file));
    }
}
