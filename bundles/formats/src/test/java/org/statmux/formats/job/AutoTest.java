package org.statmux.formats.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.Toys;
import org.statmux.formats.input.Request;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Result;
import org.statmux.sources.OnOffSource;

class AutoTest {
    private static final Request TWO_METRICS = Toys.request(Toys.SCENARIO, "metrics=[loss, full]");

    /** Gives {@code full} too, which the toys do not, and errs less with {@code order=fine}. */
    private record Thorough(double seconds, double fineError) implements QueueSolver<Double> {
        static final Parameter<String> ORDER =
                Parameter.choice("order", "how", "coarse", "fine").orTry("fine");

        @Override
        public Description description() {
            return Description.of("thorough", "gives more")
                    .withMetrics(Metric.LOSS, Metric.FULL)
                    .withParameters(ORDER);
        }

        @Override
        public Class<Double> accepts() {
            return Double.class;
        }

        @Override
        public Forecast forecast(Double mean, Link link, Question question, Parameters options) {
            return new Forecast(Quality.APPROXIMATION, options.get(ORDER).equals("fine") ? fineError : 10, seconds);
        }

        @Override
        public Answer solve(Double mean, Link link, Question question, Parameters options, Progress progress) {
            Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
            question.points()
                    .forEach(point -> answer.add(point.has(options.get(ORDER).equals("fine") ? 0.1 : 0.2)));
            return answer.build();
        }
    }

    private static Result chosen(Thorough thorough) {
        Catalog catalog = Catalog.of(
                new OnOffSource(),
                new Toys.MeanProcess("mean", Emission.FLUID),
                Toys.exact("power", Toys::power),
                thorough);
        return Toys.run(catalog, TWO_METRICS).results().get(0);
    }

    @Test
    void aMetricMoreIsWorthAShortWaitButNotALongOne() {
        assertThat(chosen(new Thorough(20, 10)).method().label()).isEqualTo("mean/thorough");
        Result quick = chosen(new Thorough(3600, 10));
        assertThat(quick.method().label()).isEqualTo("mean/power");
        assertThat(Toys.notes(quick).get(0)).contains("lacks a metric", "mean/thorough would take about 60 min");
    }

    private static List<String> notesOfAQuickGuess(double errorFactor, Toys.Solver rival) {
        Toys.Solver guess = new Toys.Solver("guess", new Forecast(Quality.APPROXIMATION, errorFactor, 0), Toys::power);
        return Toys.notes(Toys.run(Toys.catalog(guess, rival), Toys.request(Toys.SCENARIO))
                .results()
                .get(0));
    }

    @Test
    void aChoiceThatMayBeFarOffComesWithAWarningAndACheck() {
        Toys.Solver slow = new Toys.Solver("slow", Forecast.of(Quality.EXACT, 40), Toys::power);
        assertThat(notesOfAQuickGuess(1e4, slow))
                .anyMatch(note -> note.endsWith("Check them with mean/slow, which would take about 40 s."));
        assertThat(notesOfAQuickGuess(30, slow)).noneMatch(note -> note.contains("cannot vouch"));
    }

    @Test
    void anIdealMethodThatDeclinesLateGivesWayAndIsNotOfferedAsTheCheck() {
        Toys.Solver declining = Toys.exact("declining", (point, load, link) -> {
            throw new DeclinedException("it is too long");
        });
        assertThat(notesOfAQuickGuess(1e4, declining))
                .contains("auto chose mean/guess, as mean/declining gave no answer.")
                .anyMatch(note -> note.endsWith("Check them by simulation."));
    }

    @Test
    void anOptionIsTakenWhereItsForecastIsBetter() {
        Result fine = chosen(new Thorough(0, 2));
        assertThat(fine.method().label()).isEqualTo("mean/thorough:order=fine");
        assertThat(fine.values()).extracting(Value::value).containsOnly(0.1);
        assertThat(chosen(new Thorough(0, 10)).values())
                .extracting(Value::value)
                .containsOnly(0.2);
    }
}
