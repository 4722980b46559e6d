package org.statmux.formats;

import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.output.Format;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;
import org.statmux.sources.MarkovSource;
import org.statmux.sources.OnOffSource;
import org.statmux.sources.PoissonSource;

/** Methods with answers in closed form, so that the runner is tested apart from any real one. */
public final class Toys {
    public static final String SCENARIO = """
            link: {capacity: 10, buffer: 20}
            sources:
              - {name: talk, model: on-off, count: 10, peak: 2, on-period: 1, off-period: 3}
            """;

    /** Keeps only the mean rate. */
    public record MeanProcess(String name, Emission emission) implements ArrivalProcess<Double> {
        @Override
        public Description description() {
            return Description.of(name, "the mean").withQuality(Quality.EXACT);
        }

        @Override
        public Class<Double> produces() {
            return Double.class;
        }

        @Override
        public Arrivals<Double> superpose(Mix mix, Link link, Parameters options, Progress progress) {
            return Arrivals.of(mix.meanRate(), Quality.EXACT, emission);
        }
    }

    /** Gives each point the value of a formula in the load and the link. */
    public record Solver(String name, Forecast forecast, Formula formula) implements QueueSolver<Double> {
        @Override
        public Description description() {
            return Description.of(name, "a formula")
                    .withMetrics(Metric.LOSS, Metric.OVERFLOW, Metric.MEAN_QUEUE)
                    .withParameters(Parameter.choice("mode", "unused", "plain", "fancy"))
                    .withQuality(forecast.quality());
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Forecast forecast(Double mean, Link link, Question question, Parameters options) {
            return forecast;
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            link.requireSteadyState(mean);
            Answer.Builder answer = Answer.builder(forecast.quality());
            question.points().forEach(point -> answer.add(formula.at(point, mean / link.capacity(), link)));
            return answer.build();
        }
    }

    public interface Formula {
        Value at(Point point, double load, Link link);
    }

    private Toys() {}

    /** Loss is load^buffer, overflow is load^level, and the mean queue is half the buffer times the load. */
    public static Value power(Point point, double load, Link link) {
        if (point.metric().equals(Metric.MEAN_QUEUE)) {
            return point.has(load * link.buffer() / 2);
        }
        return point.has(Math.min(1, Math.pow(load, point.level().orElse(link.buffer()))));
    }

    public static Solver exact(String name, Formula formula) {
        return new Solver(name, Forecast.of(Quality.EXACT, 0), formula);
    }

    public static Catalog catalog(Solver... solvers) {
        return catalog(Emission.FLUID, solvers);
    }

    public static Catalog catalog(Emission emission, Solver... solvers) {
        Stream<Object> fixed = Stream.of(
                new OnOffSource(), new PoissonSource(), new MarkovSource(), new MeanProcess("mean", emission));
        return Catalog.of(Stream.concat(fixed, Stream.of(solvers)).toArray());
    }

    public static Catalog catalog() {
        return catalog(exact("power", Toys::power));
    }

    public static Request request(String yaml, String... overrides) {
        return Request.of(ScenarioText.of("s.yaml", yaml)).withOverrides(List.of(overrides));
    }

    public static Scenario read(String yaml, String... overrides) {
        return request(yaml, overrides).prepare(catalog()).heading().scenario();
    }

    public static Outcome run(Catalog catalog, Request request) {
        return request.prepare(catalog).collect(Progress.NONE);
    }

    public static String print(Format format, Outcome outcome) {
        return format.print(outcome.heading(), outcome.results());
    }

    public static List<String> notes(Result result) {
        return result.answered().orElseThrow().answer().notes();
    }
}
