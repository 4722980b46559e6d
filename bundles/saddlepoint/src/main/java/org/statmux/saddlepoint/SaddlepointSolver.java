package org.statmux.saddlepoint;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;

/** Loss, overflow and delay from the rate at which the net input crosses a level, with a saddlepoint density. */
@Component
public final class SaddlepointSolver implements QueueSolver<CumulantTraffic> {
    @Override
    public Description description() {
        return Description.of("saddlepoint", "Loss and delay of any mix, by class, at a cost that no count changes")
                .withMetrics(
                        Metric.OVERFLOW,
                        Metric.LOSS,
                        Metric.FULL,
                        Metric.MEAN_QUEUE,
                        Metric.MEAN_DELAY,
                        Metric.DELAY_QUANTILE,
                        Metric.OVERLOAD,
                        Metric.DECAY_RATE)
                .withFeatures(Feature.CLASSES)
                .withPriority(10);
    }

    @Override
    public Class<CumulantTraffic> accepts() {
        return CumulantTraffic.class;
    }

    @Override
    public Forecast forecast(CumulantTraffic arrivals, Link link, Question question, Parameters options) {
        requireSteadyState(arrivals, link);
        return ErrorModel.forecast(
                arrivals, question, () -> new SteadyQueue(arrivals, link, Progress.NONE).critical(question));
    }

    @Override
    public Answer solve(CumulantTraffic arrivals, Link link, Question question, Parameters options, Progress progress) {
        requireSteadyState(arrivals, link);
        Answer.Builder answer = Answer.builder(Quality.APPROXIMATION);
        new Readings(arrivals, link, question, progress).addTo(answer);
        return answer.build();
    }

    private static void requireSteadyState(CumulantTraffic arrivals, Link link) {
        link.requireSteadyState(arrivals.meanRate());
        boolean isCritical = link.capacity() - arrivals.meanRate() <= Crossing.CRITICAL * link.capacity();
        if (!link.hasFiniteBuffer() && isCritical && link.drift(arrivals.peakRate()) > 0) {
            throw new DeclinedException("the load is within a millionth of 1, where the windows that fill an infinite"
                    + " buffer are too long to resolve; raise link.capacity, or give link.buffer");
        }
    }
}
