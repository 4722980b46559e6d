package org.statmux.simulation.backward;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import org.statmux.api.distribution.Distribution;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.loops.LoopCopies;
import org.statmux.simulation.periods.PeriodsInProgress;
import org.statmux.simulation.queue.Tally;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Chain;

/**
 * Runs the sources backwards from one instant after another, on one thread. What is known of the queue at that instant
 * only rises as a run goes on, and each rise is counted with the weight that the run has at the next rung or horizon.
 */
final class BackwardPath {
    private static final int BETWEEN_CHARGES = 4096;
    private static final double EFFORT_OF_EVENT = 1.5;
    private static final double EFFORT_OF_PERIOD = 8;
    private static final double EFFORT_OF_RECORD = 3;

    private final WindowMixture mixture;
    private final States states;
    private final Instant instant;
    private final double[] rungs;
    private final int[] sums;
    private final double floor;
    private final double buffer;
    private final Tally tally;
    private final SplittableRandom random;
    private final DoublePredicate charge;

    private final double[] counts;
    private final SumTree rates;
    private final PeriodsInProgress periods;
    private final LoopCopies traces;
    /** A run goes back from a random instant (-1), or from a record of one of so many traces. */
    private final int firstOrigin;

    private final int origins;
    /** The work in each window of the grid that has ended. */
    private final double[] workIn;

    private TiltedWindow window;
    private TiltedWindow.Stage stage;
    private int origin;
    private int windowsEnded;
    private int rung;
    private double effort;

    private double now;
    /** W, and its least value so far. */
    private double net;

    private double lowest;
    private double traceWork;
    private double firstFlow;
    private double flow;
    private double plainRate;
    /** The integral of the rate of events that has yet to pass before the next. */
    private double hazard;
    /** The logarithm of the path's plain likelihood over its tilted one. */
    private double logRatio;
    /** What the queue is known to hold at least, and how much of that has been counted. */
    private double height;

    private double counted;

    /** Takes what is told of the effort spent, and says whether to go on. */
    BackwardPath(
            Setting setting,
            WindowMixture mixture,
            Ladder ladder,
            Tally tally,
            SplittableRandom random,
            DoublePredicate charge) {
        this.mixture = mixture;
        this.states = mixture.states;
        this.instant = new Instant(setting, states, ladder.withDelays(), tally, random);
        this.rungs = new double[ladder.rungs().size() + 1];
        Arrays.setAll(rungs, i -> i < ladder.rungs().size() ? ladder.rungs().get(i) : Double.POSITIVE_INFINITY);
        this.sums = ladder.sums().stream().mapToInt(Integer::intValue).toArray();
        this.floor = ladder.floor();
        this.buffer = setting.station().buffer();
        this.tally = tally;
        this.random = random;
        this.charge = charge;
        this.counts = new double[states.count];
        this.rates = new SumTree(states.count);
        this.periods = new PeriodsInProgress(random);
        this.traces = new LoopCopies(states.loops, random);
        boolean needsRecords = floor < buffer && !ladder.needsFullFlow();
        this.firstOrigin = needsRecords && !ladder.withDelays() && states.loops.size() == states.chains.size() ? 0 : -1;
        this.origins = (needsRecords ? states.loops.size() : 0) - firstOrigin;
        this.workIn = new double[mixture.lengths.length];
        this.window = mixture.draw(random);
        this.stage = window.stages[0];
    }

    /** Does one run; returns false if it was stopped before its end. */
    boolean run() {
        start();
        int stages = 0;
        // A rise must be counted before the runs of any window give up, since it is shared out among them.
        double horizon = floor < buffer ? mixture.firstHorizon() : window.horizon;
        while (true) {
            double needed = Math.min(Math.max(height, floor), rungs[rung]);
            if (needed == Double.POSITIVE_INFINITY) {
                return finish(false);
            }
            if (effort > BETWEEN_CHARGES && !pay()) {
                return false;
            }
            double stop = Math.min(Math.min(stage.end(), horizon), Math.min(periods.nextEnd(), traces.nextTime()));
            switch (advance(stop, needed)) {
                case PAUSED -> {}
                case FELL -> {
                    return finish(false);
                }
                case ROSE -> {
                    if (rise()) {
                        return finish(height == buffer);
                    }
                }
                case STOPPED -> {
                    if (now == window.horizon) {
                        return finish(false);
                    } else if (now == stage.end()) {
                        enter(window.stages[++stages]);
                    }
                    if (now == horizon) {
                        count(false);
                        horizon = WindowMixture.nextHorizon(now);
                    }
                    if (now >= periods.nextEnd()) {
                        flow += periods.endNext(stages, counts, states.flows);
                        effort += EFFORT_OF_PERIOD;
                    } else if (now >= traces.nextTime() && passRecord()) {
                        return finish(height == buffer);
                    }
                }
            }
        }
    }

    /** Why a path has paused. */
    private enum Halt {
        /** It has done many events. */
        PAUSED,
        /** It has come to the time at which it was to stop. */
        STOPPED,
        /** It has reached the next rung, or all that the buffer leaves room for. */
        ROSE,
        /** It has fallen so far that the buffer rules out any higher level of interest. */
        FELL
    }

    private void start() {
        window = mixture.draw(random);
        logRatio = window.start(counts, periods, random);
        instant.observe(counts);
        enter(window.stages[0]);
        firstFlow = Matrices.dot(counts, states.flows);
        flow = firstFlow;
        origin = firstOrigin + (origins > 1 ? random.nextInt(origins) : 0);
        traces.start(window.loops, origin);
        traceWork = 0;
        logRatio -= logLikelihoodOfStart(window);
        plainRate = Matrices.dot(counts, states.leaving);
        hazard = random.nextExponential();
        now = 0;
        net = 0;
        lowest = 0;
        height = 0;
        counted = 0;
        rung = 0;
        windowsEnded = 1;
        effort += 4 + 2.0 * states.count + EFFORT_OF_PERIOD * traces.size();
    }

    private double logLikelihoodOfStart(TiltedWindow other) {
        return other.logLift(firstFlow) + traces.logLikelihood(other.loops);
    }

    private void enter(TiltedWindow.Stage next) {
        stage = next;
        rates.fill(counts, next.leaving());
        effort += 1 + states.count / 8.0;
    }

    /** Follows the sources up to a time, or until W decides something about the levels from this one up. */
    private Halt advance(double stop, double needed) {
        boolean tracksHeight = floor < buffer;
        double wanted = needed;
        for (int events = 0; events < BETWEEN_CHARGES; events++) {
            double top = rungs[rung] < buffer + lowest ? rungs[rung] : buffer + lowest;
            double bottom = wanted - buffer;
            double drift = Math.abs(flow - 1) <= SAME_RATE ? 0 : flow - 1;
            double gap = hazard / rates.total();
            double reached = net + drift * gap;
            if (!(gap < stop - now && reached < top && reached > bottom)) {
                double toLevel =
                        drift == 0 ? Double.POSITIVE_INFINITY : Math.max(0, ((drift > 0 ? top : bottom) - net) / drift);
                if (Math.min(toLevel, stop - now) <= gap) {
                    effort += EFFORT_OF_EVENT * events;
                    return toLevel <= stop - now ? meet(toLevel, drift, drift > 0 ? top : bottom) : stopAt(stop, drift);
                }
            }
            pass(gap, hazard, drift);
            boolean jumped = move();
            hazard = random.nextExponential();
            if (jumped && net >= top) {
                effort += EFFORT_OF_EVENT * events;
                return Halt.ROSE;
            }
            if (tracksHeight && net > height) {
                height = net;
                wanted = net > wanted ? net : wanted;
            }
        }
        effort += EFFORT_OF_EVENT * BETWEEN_CHARGES;
        return Halt.PAUSED;
    }

    private Halt meet(double time, double drift, double level) {
        pass(time, Math.min(hazard, time * rates.total()), drift);
        net = level;
        return drift > 0 ? Halt.ROSE : Halt.FELL;
    }

    private Halt stopAt(double stop, double drift) {
        pass(stop - now, Math.min(hazard, (stop - now) * rates.total()), drift);
        now = stop;
        height = floor < buffer ? Math.max(height, net) : height;
        return Halt.STOPPED;
    }

    /** Lets a time go by with no event, in which the tilted rate of events adds up to so much. */
    private void pass(double time, double passed, double drift) {
        double then = now + time;
        for (; mixture.lengths[windowsEnded] <= then; windowsEnded++) {
            double length = mixture.lengths[windowsEnded];
            workIn[windowsEnded] = net + drift * (length - now) + length - traceWork;
        }
        logRatio += passed - plainRate * time;
        hazard -= passed;
        now = then;
        net += drift * time;
        lowest = net < lowest ? net : lowest;
    }

    /** Goes back past a trace's record; returns whether the queue is then known. */
    private boolean passRecord() {
        double work = traces.takeNext();
        net += work;
        traceWork += work;
        effort += EFFORT_OF_RECORD;
        if (net >= Math.min(rungs[rung], buffer + lowest)) {
            return rise();
        }
        height = floor < buffer ? Math.max(height, net) : height;
        return false;
    }

    /** Makes one copy move; returns whether it brought a batch. */
    private boolean move() {
        int from = rates.find(random.nextDouble());
        while (from < 0) {
            from = rates.find(random.nextDouble());
        }
        int to = states.onlyNext[from];
        Distribution size = null;
        if (to < 0) {
            int first = states.first[states.chainOf[from]];
            Chain.Move move = drawMove(from, first);
            to = first + move.to();
            size = move.size();
        }
        if (to != from) {
            double[] leaving = stage.leaving();
            rates.set(from, --counts[from] * leaving[from], to, ++counts[to] * leaving[to]);
            flow += states.flows[to] - states.flows[from];
            plainRate += states.leaving[to] - states.leaving[from];
            logRatio += stage.logPreference()[from] - stage.logPreference()[to];
        }
        if (size != null) {
            double work = size.sample(random);
            net += work;
            logRatio -= stage.theta() * work;
        }
        return size != null;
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

    /** Counts the rungs that W has just passed; returns whether the queue is now known. */
    private boolean rise() {
        double room = buffer + lowest;
        height = Math.min(net, room);
        double weight = Double.NaN;
        for (; rungs[rung] <= net && rungs[rung] < room; rung++) {
            if (sums.length > 0) {
                weight = Double.isNaN(weight) ? weight() : weight;
                tally.add(sums[rung], weight);
            }
        }
        if (net < room) {
            count(false);
        }
        return net >= room;
    }

    private void count(boolean isFull) {
        if (floor < Double.POSITIVE_INFINITY && (isFull || height > Math.max(counted, floor))) {
            if (origin < 0) {
                effort += instant.rise(counted, height, isFull, origins * weight());
            } else {
                instant.riseBefore(
                        states.loops.get(origin), traces.arrivingSize(), counted, height, origins * weight());
            }
            counted = height;
        }
    }

    private double weight() {
        effort += mixture.size() * (0.5 + (states.count + traces.size()) / 20.0) + 2.0 * periods.size();
        return Math.exp(logRatio
                + periods.logRatio(now)
                + mixture.logPart(window, this::logLikelihoodOfStart, now, net + now - traceWork, counts, workIn));
    }

    private boolean finish(boolean isFull) {
        count(isFull);
        pay();
        return true;
    }

    private boolean pay() {
        double spent = effort;
        effort = 0;
        return charge.test(spent);
    }
}
