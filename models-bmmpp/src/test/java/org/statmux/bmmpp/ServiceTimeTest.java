package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.bmmpp.Cases.INFINITE;
import static org.statmux.bmmpp.Cases.ONE;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.atLevels;
import static org.statmux.bmmpp.Cases.bmmpp;
import static org.statmux.bmmpp.Cases.dbmap;
import static org.statmux.bmmpp.Cases.loaded;
import static org.statmux.bmmpp.Cases.onOff;
import static org.statmux.bmmpp.Cases.overflow;
import static org.statmux.bmmpp.Cases.poisson;
import static org.statmux.bmmpp.Cases.value;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Mix;
import org.statmux.bmmpp.mg1.Mg1Solver;

class ServiceTimeTest {
    private static final Mix TALK = Mix.of(onOff("talk", 2, 1, 4, 8));

    @ParameterizedTest
    @CsvSource({"3, 40", "1, 300", "3, Infinity"})
    void quadratureAgreesWithStages(int stages, double buffer) {
        Link link = loaded(TALK, 0.4, buffer);
        Question question = atLevels(0, 30)
                .withMetrics(new Mg1Solver().description().metrics())
                .atQuantiles(0.99);
        Answer staged = bmmpp(TALK, link.withService(new Erlang(1, stages)), question);

        Answer general = bmmpp(TALK, link.withService(new Cases.Opaque(new Erlang(1, stages))), question);

        assertThat(staged.values()).hasSameSizeAs(question.points());
        for (Value expected : staged.values()) {
            assertClose(general.find(expected.point()).orElseThrow().value(), expected.value(), 1e-8);
        }
    }

    /** The references are from the embedded chain in 40 digits, with the arrivals in a service as incomplete gamma functions. */
    @Test
    void paretoServiceMatchesHighPrecision() {
        Answer answer = bmmpp(
                Mix.of(poisson(0.7, ONE)), Link.of(1).withBuffer(20).withService(new Pareto(1, 1.5)), atLevels(10));

        assertClose(value(answer, Metric.LOSS), 0.0563673211802605, 1e-11);
        assertClose(overflow(answer, 10), 0.12010203592718158, 1e-11);
    }

    @Test
    void heavyServiceHasPollaczekAndKhinchinesMeanAndADecayRateOfZero() {
        Distribution service = new Pareto(1, 2.2);

        Answer answer = bmmpp(Mix.of(poisson(0.6, ONE)), Link.of(1).withService(service), atLevels(0));

        assertClose(value(answer, Metric.MEAN_WAITING), 0.36 * (1 + service.variance()) / 0.8, 1e-12);
        assertClose(overflow(answer, 0), 0.6, 1e-11);
        assertThat(value(answer, Metric.DECAY_RATE)).isZero();
        assertThat(answer.notes()).anyMatch(note -> note.contains("heavy tail"));
    }

    @Test
    void anInfiniteVarianceGivesATailAndAnInfiniteMean() {
        Answer answer = bmmpp(TALK, loaded(TALK, 0.5, INFINITE).withService(new Pareto(1, 1.5)), atLevels(0, 200, 800));

        assertClose(overflow(answer, 0), 0.5, 1e-10);
        // The tail falls as the power 1 - shape.
        assertClose(overflow(answer, 800) / overflow(answer, 200), 0.5, 0.02);
        assertThat(value(answer, Metric.MEAN_QUEUE)).isInfinite();
        assertThat(answer.notes()).anyMatch(note -> note.contains("are infinite"));
    }

    /** A shape of 9 is heavy, so the infinite buffer takes the closed form, while 400 cells hold all of the mean. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theClosedFormForHeavyTailsMatchesALargeBuffer(boolean isSlotted) {
        Mix mix = Mix.of(onOff("talk", 2, 1, 4, 8), poisson(0.1, new Pareto(2.3, 9)));
        Link link = isSlotted ? Link.of(2) : Link.of(2).withService(new Pareto(1, 9));
        Function<Link, Answer> method = on -> isSlotted ? dbmap(mix, on, atLevels(20)) : bmmpp(mix, on, atLevels(20));

        Answer infinite = method.apply(link);

        Answer finite = method.apply(link.withBuffer(400));
        assertClose(value(infinite, Metric.MEAN_WAITING), value(finite, Metric.MEAN_WAITING), 1e-10);
        assertClose(overflow(infinite, 20), overflow(finite, 20), 1e-9);
        assertThat(infinite.quality()).isEqualTo(Quality.APPROXIMATION);
    }

    @Test
    void aBatchThatIsNotWholeKeepsItsMeanAndSaysSo() {
        Answer answer = bmmpp(Mix.of(poisson(1, new Deterministic(0.4))), Link.of(1), atLevels(0));

        // Thinning leaves M/D/1 at a load of 0.4.
        assertClose(value(answer, Metric.MEAN_WAITING), 0.16 / 1.2, 1e-12);
        assertThat(answer.notes()).anyMatch(note -> note.contains("whole number"));
    }
}
