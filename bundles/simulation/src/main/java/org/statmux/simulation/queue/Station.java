package org.statmux.simulation.queue;

import java.util.List;
import java.util.SplittableRandom;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.simulation.observer.Tally;

/**
 * The queue to simulate, and what to count in it.
 *
 * @param server how work is served
 * @param buffer the most work in the system; whole if the server counts cells
 * @param service the time to serve a cell, if that is random
 * @param dropsWhole whether a batch that does not fit is lost whole
 * @param levels the levels of overflow, in rising order; whole if the server counts cells
 * @param countsDepartures whether to count the overflow that departing cells leave
 * @param countsDelays whether to keep the distribution of delays
 * @param classes what to count for each class
 */
public record Station(
        Server server,
        double buffer,
        Distribution service,
        boolean dropsWhole,
        List<Double> levels,
        boolean countsDepartures,
        boolean countsDelays,
        Classes classes) {
    /**
     * What is counted for each class.
     *
     * @param count the number of classes; 0 if only totals are counted
     * @param withDelays whether each keeps the distribution of its delays too
     */
    public record Classes(int count, boolean withDelays) {
        public static final Classes NONE = new Classes(0, false);
    }

    /** How work is served. */
    public enum Server {
        /** As a fluid. */
        FLUID,
        /** Cell by cell, each in the same time. */
        FIXED,
        /** Cell by cell, each in a random time. */
        RANDOM
    }

    public boolean countsCells() {
        return server != Server.FLUID;
    }

    public Tally newTally() {
        return new Tally(levels.size(), classes.count());
    }

    public Queue open(SplittableRandom random) {
        return switch (server) {
            case FLUID -> new WorkQueue(this);
            case FIXED -> new CellQueue(this, random);
            case RANDOM -> new RandomServiceQueue(this, random);
        };
    }

    /** Returns the same queue, counting at these levels and keeping no delays. */
    public Station withLevels(List<Double> others) {
        return new Station(server, buffer, service, dropsWhole, others, countsDepartures, false, Classes.NONE);
    }

    /** Returns whether {@link RandomService#slow} can tilt the service. */
    public boolean canTilt() {
        return server != Server.RANDOM || service instanceof Exponential || service instanceof Erlang;
    }

    /** Returns the η for which E exp(-θ · work served in a long busy time t) is about exp(-ηt). */
    public double serviceExponent(double theta) {
        return server == Server.RANDOM ? -stages() * Math.expm1(-theta / stages()) : theta;
    }

    int stages() {
        return service instanceof Erlang erlang ? erlang.stages() : 1;
    }
}
