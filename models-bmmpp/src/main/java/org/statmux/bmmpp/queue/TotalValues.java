package org.statmux.bmmpp.queue;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.bmmpp.chain.InfiniteChain;

/** Puts the values of one question, and the reasons for any that are missing, into an answer. */
record TotalValues(CellQueue queue, Link link, Question question, Answer.Builder answer) {
    static final String UNSETTLED =
            "A delay quantile may have only two or three digits, because the delay's distribution has a corner near it.";

    /** Answers the totals, and returns the solution that they came from. */
    SolvedQueue solve(ChainOperations operations, Progress progress) {
        boolean isFinite = link.hasFiniteBuffer();
        double buffer = Link.wholeCells(link.buffer());
        Optional<TailDecay> decay = !isFinite || question.asks(Metric.DECAY_RATE) ? findDecay() : Optional.empty();
        double highest = question.levels().isEmpty()
                ? 0
                : question.levels().get(question.levels().size() - 1);
        double decayRate = decay.map(TailDecay::rate).orElse(0.0);
        SolvedQueue solution = new SolvedQueue(queue, buffer, highest + 1, decayRate, operations, progress);
        answer.detail("phases", queue.phases(), Dimension.NUMBER);
        decay.ifPresent(found -> addCoefficient(found, solution, operations, progress));
        add(Metric.OVERFLOW, point -> above(point, levelOf(point), buffer, solution::overflow));
        add(Metric.OVERFLOW_AT_DEPARTURE, point -> above(point, levelOf(point), buffer - 1, solution::chainAbove));
        add(Metric.FULL, point -> isFinite ? above(point, buffer - 1, buffer, solution::overflow) : point.has(0));
        add(
                Metric.LOSS,
                point -> isFinite && !queue.neverWaits()
                        ? point.hasPositive(Math.min(1, solution.measures().loss()))
                        : point.has(0));
        addMeans(solution);
        add(Metric.DELAY_QUANTILE, point -> delay(point, solution));
        return solution;
    }

    /** Answers the decay rate, and returns the decay if the tail is exponential. */
    private Optional<TailDecay> findDecay() {
        if (queue.neverWaits()) {
            addDecayRate(Double.POSITIVE_INFINITY, "No cell ever waits, so the queue has no tail.");
        } else if (link.drift(queue.load() * link.capacity()) >= 0) {
            addDecayRate(0, "The decay rate is 0: at a load of 1 or more an infinite buffer has no steady state.");
        } else if (queue.isHeavyTailed()) {
            addDecayRate(
                    0,
                    "The decay rate is 0: a batch size or the service time has a heavy tail, so overflow falls more slowly than any exponential.");
        } else {
            Optional<TailDecay> decay = queue.decay();
            decay.ifPresent(found -> add(Metric.DECAY_RATE, point -> point.has(found.rate())));
            if (decay.isEmpty() && question.asks(Metric.DECAY_RATE)) {
                answer.note("There is no decay rate: the queue is bounded, or its tail is too steep to follow.");
            }
            return decay;
        }
        return Optional.empty();
    }

    private void addDecayRate(double rate, String why) {
        question.points(Metric.DECAY_RATE)
                .forEach(point -> answer.add(point.has(rate)).note(why));
    }

    /** Like the decay rate, the coefficient is that of the same link with an infinite buffer. */
    private void addCoefficient(TailDecay decay, SolvedQueue solution, ChainOperations operations, Progress progress) {
        String leftOut =
                "The tail's coefficient is left out: it needs the solution of an infinite buffer, which would take too long.";
        if (link.hasFiniteBuffer() && !operations.canFindDescent()) {
            answer.note(leftOut);
            return;
        }
        try {
            double coefficient = decay.coefficient(
                    link.hasFiniteBuffer()
                            ? new InfiniteChain(queue, progress).idle()
                            : solution.measures().idle());
            if (coefficient > Point.SMALLEST && Double.isFinite(coefficient)) {
                answer.detail("tail-coefficient", coefficient, Dimension.NUMBER);
            }
        } catch (DeclinedException tooLong) {
            answer.note(leftOut);
        }
    }

    private static double levelOf(Point point) {
        return Link.wholeCells(point.level().orElseThrow());
    }

    private Value above(Point point, double level, double most, DoubleUnaryOperator tail) {
        boolean isBeyondReach = level >= most || (level >= 1 && queue.neverWaits());
        return isBeyondReach ? point.has(0) : point.hasPositive(tail.applyAsDouble(level));
    }

    private void addMeans(SolvedQueue solution) {
        if (!question.asks(Metric.MEAN_QUEUE)
                && !question.asks(Metric.MEAN_WAITING)
                && !question.asks(Metric.MEAN_DELAY)) {
            return;
        }
        double busy = solution.overflow(0);
        meanWaiting(solution.measures()).ifPresent(waiting -> {
            add(Metric.MEAN_WAITING, point -> point.has(waiting));
            add(Metric.MEAN_QUEUE, point -> point.has(waiting + busy));
            add(Metric.MEAN_DELAY, point -> point.has((1 + waiting / busy) / link.capacity()));
        });
    }

    private OptionalDouble meanWaiting(CellQueue.Measures measures) {
        OptionalDouble summed = measures.meanWaiting();
        if (link.hasFiniteBuffer() || (summed.isPresent() && !queue.isHeavyTailed())) {
            return summed;
        }
        MeanFormula formula = queue.meanFormula();
        if (formula.isInfinite()) {
            answer.note(
                    "The mean queue and the mean delay are infinite, because a batch size or the service time has an"
                            + " infinite variance. With link.buffer they are finite.");
            return OptionalDouble.of(Double.POSITIVE_INFINITY);
        }
        OptionalDouble waiting = formula.waiting(queue.logStationary(), measures.idle(), queue.load());
        if (waiting.isEmpty() && summed.isEmpty()) {
            answer.note("The means are left out, since rounding would spoil them. With link.buffer it does not.");
        }
        return waiting.isPresent() ? waiting : summed;
    }

    private Value delay(Point point, SolvedQueue solution) {
        CellQueue.Delay delay = solution.delay(1 - point.quantile().orElseThrow());
        Value value = point.has(delay.services() / link.capacity());
        if (delay.isSettled()) {
            return value;
        }
        answer.note(UNSETTLED);
        return value.withQuality(Quality.APPROXIMATION);
    }

    /** A value that is out of reach costs only itself and those of its metric further out. */
    private void add(Metric metric, Function<Point, Value> value) {
        try {
            question.points(metric).forEach(point -> answer.add(value.apply(point)));
        } catch (DeclinedException e) {
            answer.note("A value of " + metric.name() + " is left out: " + e.reason() + ".");
        }
    }
}
