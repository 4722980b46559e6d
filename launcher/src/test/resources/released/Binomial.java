package binomial;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;

/** A solver for release 1.0.0, with an option and a forecast: the chance that two-state sources exceed the link. */
@Component
public final class Binomial implements QueueSolver<MarkovFluid> {
    private static final Parameter<Double> MARGIN =
            Parameter.number("margin", "the share by which the link must be exceeded").orElse(0.0);

    @Override
    public Description description() {
        return Description.of("binomial", "Overload by the binomial distribution")
                .withParameters(MARGIN)
                .withMetrics(Metric.OVERLOAD)
                .withQuality(Quality.EXACT)
                .withPriority(-1);
    }

    @Override
    public Class<MarkovFluid> accepts() {
        return MarkovFluid.class;
    }

    @Override
    public Forecast forecast(MarkovFluid fluid, Link link, Question question, Parameters options) {
        if (fluid.classes().size() != 1 || fluid.classes().get(0).chain().states() != 2) {
            throw new DeclinedException("it takes one class with two states");
        }
        return new Forecast(Quality.EXACT, 1, 0);
    }

    @Override
    public Answer solve(MarkovFluid fluid, Link link, Question question, Parameters options, Progress progress) {
        long copies = fluid.classes().get(0).copies();
        double[] rates = fluid.classes().get(0).chain().rates();
        double[] shares = fluid.classes().get(0).chain().stationary();
        double term = Math.pow(shares[0], copies);
        double overload = 0;
        for (long second = 0; second <= copies; second++) {
            double rate = (copies - second) * rates[0] + second * rates[1];
            overload += rate > (1 + options.get(MARGIN)) * link.capacity() ? term : 0;
            term *= shares[1] / shares[0] * (copies - second) / (second + 1);
        }
        Answer.Builder answer = Answer.builder(Quality.EXACT);
        for (Point point : question.points(Metric.OVERLOAD)) {
            answer.add(point.has(overload));
        }
        return answer.build();
    }
}
