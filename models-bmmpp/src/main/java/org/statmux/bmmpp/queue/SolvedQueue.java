package org.statmux.bmmpp.queue;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Point;
import org.statmux.bmmpp.chain.FiniteChain;
import org.statmux.bmmpp.chain.InfiniteChain;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.bmmpp.queue.CellQueue.Delay;
import org.statmux.bmmpp.queue.CellQueue.Measures;
import org.statmux.numerics.scalar.Digits;

/**
 * A solved queue. An infinite buffer is followed only as high as the questions need, and beyond the level at which its
 * tail has become exponential, that tail is continued.
 */
final class SolvedQueue {
    static final int FIRST_TOP = 2048;

    private static final int LOWEST_TOP = 64;
    private static final int GROWTH = 4;
    private static final double SETTLED = 1e-9;

    private final CellQueue queue;
    private final double buffer;
    private final @Nullable InfiniteChain infinite;

    /** That of the far tail, or 0 if it is not known to be exponential. */
    private final double decayRate;

    private final ChainOperations operations;
    private final Map<Integer, ClassMeasures> byGroup = new HashMap<>();
    private LevelDistribution chain;
    private Measures measures;

    /** Takes the buffer in whole cells, or infinite. */
    SolvedQueue(
            CellQueue queue,
            double buffer,
            double highestLevel,
            double decayRate,
            ChainOperations operations,
            Progress progress) {
        this.queue = queue;
        this.buffer = buffer;
        this.decayRate = decayRate;
        this.operations = operations;
        this.infinite = Double.isFinite(buffer) ? null : new InfiniteChain(queue, progress);
        this.chain = infinite == null
                ? FiniteChain.solve(queue, queue.top((int) buffer), progress)
                : infinite.upTo((int) Math.max(LOWEST_TOP, Math.min(highestLevel, FIRST_TOP)));
        this.measures = queue.measure(chain, buffer);
    }

    Measures measures() {
        return measures;
    }

    /** Returns how high an infinite buffer has been followed; 0 for a finite one. */
    int followed() {
        return infinite == null ? 0 : chain.top();
    }

    ClassMeasures ofGroup(int group) {
        return byGroup.computeIfAbsent(group, measures::ofGroup);
    }

    /** Returns P(Q &gt; level) for a level below the buffer. */
    double overflow(double level) {
        return tail(level, held -> Math.min(1, measures.overflow(held)));
    }

    /** Returns the probability that the chain is above a level. */
    double chainAbove(double level) {
        return tail(level, this::heldAbove);
    }

    private double heldAbove(int level) {
        return chain.atLeast(level + 1);
    }

    private double tail(double level, IntToDoubleFunction held) {
        while (level > chain.top()) {
            double atTop = held.applyAsDouble(chain.top());
            if (atTop < Point.SMALLEST) {
                return atTop;
            }
            if (isExponential(held)) {
                return atTop * Math.exp(-decayRate * (level - chain.top()));
            }
            followHigher(level);
        }
        return held.applyAsDouble((int) level);
    }

    /** Returns whether a tail falls at the decay rate over the upper half of the levels that are held. */
    private boolean isExponential(IntToDoubleFunction held) {
        if (decayRate == 0 || infinite == null || chain.top() < FIRST_TOP) {
            return false;
        }
        int half = chain.top() / 2;
        double fall = Math.log(held.applyAsDouble(half) / held.applyAsDouble(chain.top()));
        return Math.abs(fall - decayRate * (chain.top() - half)) <= SETTLED * Math.min(1, fall) + 1e-13;
    }

    /** Returns the delay that only a share of the cells exceed. */
    Delay delay(double share) {
        return delay(share, this::heldAbove, near -> measures.delay(near), true);
    }

    /** Returns the same for the cells of one group, and follows the chain higher for it only if that is allowed. */
    Delay delay(int group, double share, boolean mayFollow) {
        return delay(
                share,
                place -> ofGroup(group).places().above(place),
                near -> ofGroup(group).delay(near),
                mayFollow);
    }

    private Delay delay(
            double share, IntToDoubleFunction above, DoubleFunction<Optional<Delay>> held, boolean mayFollow) {
        while (true) {
            // Each whole place further out divides an exponential tail by the same factor, and adds the same delay.
            double places = 0;
            if (isExponential(this::heldAbove)) {
                places = Math.max(
                        0, Math.floor(Math.log(above.applyAsDouble(3 * (chain.top() / 4)) / share) / decayRate));
            }
            Optional<Delay> near = held.apply(share * Math.exp(places * decayRate));
            if (near.isPresent()) {
                double further = places == 0 ? 0 : places * queue.delayPerPlace(decayRate);
                return new Delay(near.get().services() + further, near.get().isSettled());
            }
            if (!mayFollow) {
                throw new DeclinedException("it lies beyond the levels that the totals need");
            }
            followHigher(Double.POSITIVE_INFINITY);
        }
    }

    private void followHigher(double level) {
        double top = Math.min(level, (double) GROWTH * chain.top());
        if (infinite == null || !operations.canFollow(top)) {
            throw new DeclinedException(
                    "it would take too long to follow the queue beyond " + Digits.count(chain.top()) + " cells");
        }
        chain = infinite.upTo((int) top);
        byGroup.clear();
        measures = queue.measure(chain, buffer);
    }
}
