package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.SamplePath;

/** Any sources, each part followed along its own sample path. An event costs the logarithm of their number. */
final class WalkFeed extends Feed {
    private static final int MAX_TRIES = 1_000_000;

    private final List<Inflow> inflows;
    /** For each inflow, the index of its class among all, and the flow of its walkers. */
    private final int[] sources;

    private final RunningSum[] classFlows;
    private final Walker[] walkers;
    private final CalendarQueue calendar;
    private final double effortOfEvent;
    private final RunningSum flows = new RunningSum();
    private final RunningSum rates = new RunningSum();

    /** A sum that keeps its rounding errors, so that what is added and later taken off leaves no trace. */
    private static final class RunningSum {
        private double sum;
        private double error;

        double add(double term) {
            double rounded = sum + term;
            double taken = rounded - sum;
            error += (sum - (rounded - taken)) + (term - taken);
            sum = rounded;
            return Math.max(0, sum + error);
        }

        void clear() {
            sum = 0;
            error = 0;
        }
    }

    private static final class Walker {
        final Inflow inflow;
        final int index;
        final SamplePath.Walk walk;
        double rate;
        double stepEnd;
        double cellDue;
        /** The work still to be made before the next cell. */
        double owed;

        Walker(Inflow inflow, int index, SamplePath.Walk walk) {
            this.inflow = inflow;
            this.index = index;
            this.walk = walk;
        }
    }

    WalkFeed(List<Inflow> inflows, int[] sources, Inlet inlet, SplittableRandom random) {
        super(inlet, random);
        this.inflows = inflows;
        this.sources = sources.clone();
        classFlows = new RunningSum[sources.length];
        Arrays.setAll(classFlows, index -> new RunningSum());
        walkers = new Walker
                [Math.toIntExact(inflows.stream().mapToLong(Inflow::copies).sum())];
        calendar = new CalendarQueue(walkers.length, index -> nextEvent(walkers[index]));
        effortOfEvent = effortOfEvent(walkers.length);
    }

    static double effortOfEvent(double walkers) {
        return 1 + Math.log(walkers) / 3;
    }

    @Override
    void start() {
        flows.clear();
        rates.clear();
        flow = 0;
        rate = 0;
        int index = 0;
        for (int own = 0; own < sources.length; own++) {
            Inflow inflow = inflows.get(own);
            classFlows[own].clear();
            for (long copy = 0; copy < inflow.copies(); copy++, index++) {
                Walker walker = new Walker(inflow, own, startWalk(inflow, copy));
                walker.owed = inflow.emission() == Emission.EVEN ? 1 - random.nextDouble() : random.nextExponential();
                beginStep(walker);
                walkers[index] = walker;
            }
            inlet.setFlow(sources[own], classFlows[own].add(0));
        }
        calendar.start();
        next = calendar.firstTime();
    }

    private SamplePath.Walk startWalk(Inflow inflow, long copy) {
        boolean sending = copy < inflow.active().orElse(0);
        if (inflow.active().isPresent()
                && inflow.path().model() instanceof RenewalKernel kernel
                && kernel.states() > 1) {
            return new GivenWalk(kernel, sending, random);
        }
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            SamplePath.Walk walk = inflow.path().start(random);
            if (inflow.active().isEmpty() || (walk.rate() > 0) == sending) {
                return walk;
            }
        }
        throw Inflow.cannotStart(sending);
    }

    @Override
    double fire(double limit) {
        int events = 0;
        do {
            Walker walker = walkers[calendar.first()];
            inlet.setSource(sources[walker.index]);
            if (walker.cellDue <= walker.stepEnd) {
                inlet.arriveCell(next);
                walker.owed = walker.inflow.emission() == Emission.POISSON ? random.nextExponential() : 1;
                scheduleCell(walker, next);
            } else {
                endStep(walker);
            }
            calendar.postponeFirst(nextEvent(walker));
            next = calendar.firstTime();
        } while (++events < MAX_EVENTS && next <= limit);
        return events * effortOfEvent;
    }

    private void endStep(Walker walker) {
        double batch = walker.inflow.batchOf(walker.walk);
        if (batch > 0) {
            inlet.arrive(next, batch);
        }
        if (walker.cellDue < Double.POSITIVE_INFINITY) {
            walker.owed = (walker.cellDue - walker.stepEnd) * walker.rate;
        }
        walker.walk.advance();
        if (beginStep(walker)) {
            announceRates(next);
            inlet.setFlow(sources[walker.index], classFlows[walker.index].add(0));
        }
    }

    /** Returns whether the rate has changed. */
    private boolean beginStep(Walker walker) {
        double start = walker.stepEnd;
        double before = walker.rate;
        walker.rate = walker.inflow.rateOf(walker.walk);
        walker.stepEnd += walker.inflow.durationOf(walker.walk);
        scheduleCell(walker, start);
        if (walker.rate == before) {
            return false;
        }
        rates.add(-before);
        rate = rates.add(walker.rate);
        if (walker.inflow.emission() == Emission.FLUID) {
            flows.add(-before);
            flow = flows.add(walker.rate);
            classFlows[walker.index].add(-before);
            classFlows[walker.index].add(walker.rate);
        }
        return true;
    }

    private void scheduleCell(Walker walker, double from) {
        Emission emission = walker.inflow.emission();
        if (emission == Emission.FLUID || walker.rate == 0) {
            walker.cellDue = Double.POSITIVE_INFINITY;
        } else if (emission == Emission.SLOTTED) {
            Slots.requireOneCell(walker.inflow.name(), walker.rate);
            walker.cellDue = Math.floor(from) + Draws.trials(Draws.trialScale(walker.rate), random);
        } else {
            walker.cellDue = from + walker.owed / walker.rate;
        }
    }

    private static double nextEvent(Walker walker) {
        double time = Math.min(walker.cellDue, walker.stepEnd);
        return walker.inflow.emission() == Emission.SLOTTED ? Math.abs(Math.ceil(time)) : time;
    }

    @Override
    void rewind(double time) {
        for (Walker walker : walkers) {
            walker.stepEnd -= time;
            walker.cellDue -= time;
        }
        calendar.rewind(time);
        next -= time;
    }
}
