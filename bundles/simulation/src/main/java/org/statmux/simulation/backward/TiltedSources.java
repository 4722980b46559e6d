package org.statmux.simulation.backward;

import java.util.SplittableRandom;
import org.statmux.api.distribution.Distribution;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.loops.LoopCopies;
import org.statmux.simulation.periods.PeriodsInProgress;
import org.statmux.simulation.traffic.Chain;

/**
 * The sources of one run as they go back in time under a window's tilt, with the likelihood ratio of their path. Chains
 * move at random instants; stages, periods and a trace's records end at times that are known ahead.
 */
final class TiltedSources {
    private static final double EFFORT_OF_MOVE = 1.5;
    private static final double EFFORT_OF_RECORD = 3;
    private static final double EFFORT_OF_PERIOD = 8;

    /** The copies in each state. */
    final double[] counts;

    final LoopCopies traces;
    /** The fluid that the sources send now. */
    double flow;
    /** What has been done since it was last taken. */
    double effort;

    private final WindowMixture mixture;
    private final States states;
    private final SplittableRandom random;
    private final SumTree rates;
    private final PeriodsInProgress periods;
    /** The work in each window of the grid that has ended. Like {@link #work}, it leaves out that of traces. */
    private final double[] workIn;

    private TiltedWindow window;
    private TiltedWindow.Stage stage;
    private int stageIndex;
    private int windowsEnded;
    private double work;
    private double firstFlow;
    private double plainRate;
    /** The integral of the rate of moves that has yet to pass before the next. */
    private double hazard;
    /** The logarithm of the path's plain likelihood over its tilted one, besides that of the periods. */
    private double logRatio;

    TiltedSources(WindowMixture mixture, SplittableRandom random) {
        this.mixture = mixture;
        this.states = mixture.states;
        this.random = random;
        this.counts = new double[states.count];
        this.rates = new SumTree(states.count);
        this.periods = new PeriodsInProgress(random);
        this.traces = new LoopCopies(states.loops, random);
        this.workIn = new double[mixture.lengths.length];
        this.window = mixture.draw(random);
        this.stage = window.stages[0];
    }

    /** Returns the effort to follow a class for a unit of time. */
    static double effortRate(States states, int chain) {
        return states.chains.get(chain).moveRate()
                * (states.alternations.get(chain).isPresent() ? EFFORT_OF_PERIOD : EFFORT_OF_MOVE);
    }

    /**
     * Draws a window and the first states, and returns when the run is to give up.
     *
     * @param arrivingLoop the index of the trace whose record the run goes back from; -1 for a random instant
     */
    double start(int arrivingLoop) {
        window = mixture.draw(random);
        logRatio = window.start(counts, periods, random);
        traces.start(window.loops, arrivingLoop);
        firstFlow = Matrices.dot(counts, states.flows);
        flow = firstFlow;
        logRatio -= logLikelihoodOfStart(window);
        plainRate = Matrices.dot(counts, states.leaving);
        hazard = random.nextExponential();
        work = 0;
        windowsEnded = 1;
        enter(0);
        effort += 4 + 2.0 * states.count + EFFORT_OF_PERIOD * traces.size();
        return window.horizon;
    }

    /** Returns the time until a chain moves, if nothing else happens first. */
    double untilMove() {
        return hazard / rates.total();
    }

    /** Returns the time of the next event that is known ahead. */
    double nextScheduled() {
        return Math.min(stage.end(), Math.min(periods.nextEnd(), traces.nextTime()));
    }

    /** Lets a time go by in which nothing happens. */
    void idle(double now, double time) {
        pass(now, time, Math.min(hazard, time * rates.total()));
    }

    /** Lets the time {@link #untilMove()} go by and makes the move; returns the batch that it brings, or 0. */
    double move(double now, double time) {
        pass(now, time, hazard);
        hazard = random.nextExponential();
        effort += EFFORT_OF_MOVE;
        int from = rates.find(random.nextDouble());
        while (from < 0) {
            from = rates.find(random.nextDouble());
        }
        if (states.onlyNext[from] >= 0) {
            shift(from, states.onlyNext[from]);
            return 0;
        }
        int first = states.first[states.chainOf[from]];
        Chain.Move move = drawMove(from, first);
        if (first + move.to() != from) {
            shift(from, first + move.to());
        }
        Distribution size = move.size();
        double batch = size == null ? 0 : size.sample(random);
        work += batch;
        logRatio -= stage.theta() * batch;
        return batch;
    }

    /** Takes an event that is scheduled for now; returns the work that it brings. */
    double takeScheduled(double now) {
        if (now >= stage.end()) {
            enter(stageIndex + 1);
        } else if (now >= periods.nextEnd()) {
            flow += periods.endNext(stageIndex, counts, states.flows);
            effort += EFFORT_OF_PERIOD;
        } else if (now >= traces.nextTime()) {
            effort += EFFORT_OF_RECORD;
            return traces.takeNext();
        }
        return 0;
    }

    /** Returns the weight of the run as it is now. */
    double weight(double now) {
        effort += mixture.size() * (0.5 + (states.count + traces.size()) / 20.0) + 2.0 * periods.size();
        return Math.exp(logRatio
                + periods.logRatio(now)
                + mixture.logPart(window, this::logLikelihoodOfStart, now, work, counts, workIn));
    }

    private double logLikelihoodOfStart(TiltedWindow other) {
        return other.logLift(firstFlow) + traces.logLikelihood(other.loops);
    }

    private void enter(int index) {
        stageIndex = index;
        stage = window.stages[index];
        rates.fill(counts, stage.leaving());
        effort += 1 + states.count / 8.0;
    }

    /** The tilted rate of moves adds up to {@code passed} in the time. */
    private void pass(double now, double time, double passed) {
        for (; mixture.lengths[windowsEnded] <= now + time; windowsEnded++) {
            workIn[windowsEnded] = work + flow * (mixture.lengths[windowsEnded] - now);
        }
        work += flow * time;
        logRatio += passed - plainRate * time;
        hazard -= passed;
    }

    private void shift(int from, int to) {
        double[] leaving = stage.leaving();
        rates.set(from, --counts[from] * leaving[from], to, ++counts[to] * leaving[to]);
        flow += states.flows[to] - states.flows[from];
        plainRate += states.leaving[to] - states.leaving[from];
        logRatio += stage.logPreference()[from] - stage.logPreference()[to];
    }

    private Chain.Move drawMove(int from, int first) {
        Chain.Move[] moves = stage.moves()[from];
        double left = random.nextDouble() * stage.leaving()[from] * stage.preference()[from];
        for (int i = 0; i < moves.length - 1; i++) {
            left -= moves[i].rate() * stage.preference()[first + moves[i].to()];
            if (left < 0) {
                return moves[i];
            }
        }
        return moves[moves.length - 1];
    }
}
