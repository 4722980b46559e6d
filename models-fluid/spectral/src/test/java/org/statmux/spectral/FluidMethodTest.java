package org.statmux.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

class FluidMethodTest {
    private static final Link LINK = Link.of(0.8);

    @Test
    void namesTheSourceThatIsNoMarkovFluid() {
        Mix mix = Mix.of(TrafficClass.of("fixed", new OnOffPeriods(1, new Deterministic(1), new Exponential(2), 1), 2));
        assertThatThrownBy(() -> new FluidProcess().forecast(mix, LINK, Parameters.NONE))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContainingAll("'fixed'", "erlang");
    }

    @Test
    void isExactOnlyIfServiceIsDeterministic() {
        Mix mix = Mix.of(TrafficClass.of("talk", new OnOffPeriods(1, new Exponential(1), new Exponential(2.5), 1), 2));
        MarkovFluid fluid = new FluidProcess()
                .superpose(mix, LINK, Parameters.NONE, Progress.NONE)
                .model();
        Question question = Question.of(Metric.MEAN_QUEUE);
        Link uneven = LINK.withService(new Exponential(1));
        SpectralSolver solver = new SpectralSolver();
        assertThat(solver.solve(fluid, LINK, question, Parameters.NONE, Progress.NONE)
                        .quality())
                .isEqualTo(Quality.EXACT);
        assertThat(solver.forecast(fluid, uneven, question, Parameters.NONE).quality())
                .isEqualTo(Quality.APPROXIMATION);
        Answer answer = solver.solve(fluid, uneven, question, Parameters.NONE, Progress.NONE);
        assertThat(answer.quality()).isEqualTo(Quality.APPROXIMATION);
        assertThat(answer.notes()).singleElement().asString().contains("link.service");
    }
}
