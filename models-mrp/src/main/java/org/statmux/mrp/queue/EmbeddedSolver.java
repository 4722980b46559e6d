package org.statmux.mrp.queue;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;

/** The multiplexer of Elsayed and Perros 1994, section 4, for any slotted Markov renewal arrivals. */
@Component
public final class EmbeddedSolver implements QueueSolver<SlottedRenewal> {
    private static final Description DESCRIPTION = Description.of(
                    "embedded", "A slotted multiplexer with S servers, solved at each change of the arrivals")
            .withMetrics(
                    Metric.OVERFLOW,
                    Metric.LOSS,
                    Metric.FULL,
                    Metric.MEAN_QUEUE,
                    Metric.MEAN_WAITING,
                    Metric.MEAN_DELAY,
                    Metric.DELAY_QUANTILE,
                    Metric.OVERLOAD)
            .withFeatures(Feature.FIXED_SERVICE)
            .withQuality(Quality.EXACT)
            .withCitation("Elsayed and Perros 1994")
            .withPriority(10);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Class<SlottedRenewal> accepts() {
        return SlottedRenewal.class;
    }

    @Override
    public Forecast forecast(SlottedRenewal arrivals, Link link, Question question, Parameters options) {
        Multiplexer multiplexer = Multiplexer.of(link, arrivals.slot());
        link.requireSteadyState(arrivals.meanRate());
        QueueOperations size = QueueOperations.of(arrivals, multiplexer);
        if (!link.hasFiniteBuffer() && size.rising() > 0) {
            return Forecast.of(Quality.EXACT, InfiniteBuffer.seconds(arrivals, multiplexer, question));
        }
        int levels = size.horizon(multiplexer);
        double tabulating = levels > arrivals.horizon() ? arrivals.tabulation().seconds(levels) : 0;
        Cost cost = size.cost(levels).plus(new Cost(tabulating * Budget.SPEED, 0));
        size.require(cost, multiplexer);
        return Forecast.of(Quality.EXACT, cost.seconds());
    }

    @Override
    public Answer solve(SlottedRenewal arrivals, Link link, Question question, Parameters options, Progress progress) {
        forecast(arrivals, link, question, options);
        Multiplexer multiplexer = Multiplexer.of(link, arrivals.slot());
        QueueOperations size = QueueOperations.of(arrivals, multiplexer);
        Answer.Builder answer =
                Answer.builder(Quality.EXACT).detail("servers", multiplexer.servers(), Dimension.NUMBER);
        QueueMetrics readings;
        if (!link.hasFiniteBuffer() && size.rising() > 0) {
            InfiniteBuffer queue = InfiniteBuffer.solve(arrivals, multiplexer, question, progress);
            answer.detail("followed-to", (double) queue.waitingPlaces() + multiplexer.servers(), Dimension.WORK);
            readings = new QueueMetrics(queue.backlog(), multiplexer, arrivals.slot(), queue.error());
        } else {
            int levels = size.horizon(multiplexer);
            SlottedRenewal tabulated =
                    levels > arrivals.horizon() ? arrivals.tabulation().at(levels, progress) : arrivals;
            readings = new QueueMetrics(
                    QueueDistribution.of(tabulated, multiplexer, progress), multiplexer, arrivals.slot(), 0);
        }
        readings.answer(question, answer);
        return answer.build();
    }
}
