package org.statmux.mrp.queue;

import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;

/**
 * Turns a steady state into the values that were asked for, with bounds for those that have lost their digits.
 *
 * @param link the link as the user gave it
 * @param error by how much the backlog may understate one of its probabilities
 */
record QueueMetrics(QueueDistribution backlog, Multiplexer link, double slot, double error) {

    void answer(Question question, Answer.Builder answer) {
        for (Point point : question.points(Metric.OVERFLOW)) {
            answer.add(overflow(point, answer));
        }
        boolean finite = Double.isFinite(link.buffer());
        for (Point point : question.points(Metric.LOSS)) {
            double lost = backlog.lost();
            answer.add(finite ? small(point, lost == 0 ? 0 : Math.min(1, lost / backlog.offered())) : point.has(0));
        }
        question.points(Metric.FULL).forEach(point -> answer.add(finite ? small(point, backlog.full()) : point.has(0)));
        question.points(Metric.MEAN_QUEUE).forEach(point -> answer.add(point.has(backlog.meanQueue())));
        question.points(Metric.MEAN_WAITING).forEach(point -> answer.add(small(point, backlog.meanWaiting())));
        question.points(Metric.OVERLOAD).forEach(point -> answer.add(small(point, backlog.overload())));
        if (backlog.carried() > 0) {
            for (Point point : question.points(Metric.MEAN_DELAY)) {
                answer.add(point.has(slot * backlog.meanQueue() / backlog.carried()));
            }
            for (Point point : question.points(Metric.DELAY_QUANTILE)) {
                answer.add(
                        point.has(slot * backlog.delayQuantile(point.quantile().orElseThrow())));
            }
        } else if (question.asks(Metric.MEAN_DELAY) || question.asks(Metric.DELAY_QUANTILE)) {
            answer.note("No cell is carried, so there is no delay to give.");
        }
    }

    private Value overflow(Point point, Answer.Builder answer) {
        double level = point.level().orElseThrow();
        if (Link.wholeCells(level) >= link.buffer()) {
            return point.has(0);
        }
        double overflow = backlog.overflow(level);
        if (error > InfiniteBuffer.TOLERANCE * Math.max(overflow, QueueDistribution.SMALLEST)) {
            answer.note("The highest levels lie further out than the queue could be followed, so overflow there is"
                    + " given as a bound.");
            return point.isAtMost(Math.min(1, overflow + error));
        }
        return small(point, overflow);
    }

    private Value small(Point point, double value) {
        boolean isExactZero = value == 0 && error == 0 && !backlog.mayHaveUnderflowed();
        boolean trusted = value >= QueueDistribution.SMALLEST || isExactZero;
        return trusted ? point.has(value) : point.isAtMost(QueueDistribution.SMALLEST);
    }
}
