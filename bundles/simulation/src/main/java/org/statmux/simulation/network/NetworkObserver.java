package org.statmux.simulation.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.observer.DelayHistogram;
import org.statmux.simulation.observer.LevelHistogram;
import org.statmux.simulation.observer.Tally;

/** Counts what the links do to each leg, and adds that up by flow, by link and in total. */
public final class NetworkObserver {
    private static final int OFFERED = 0;
    private static final int OFFERED_PACKETS = 1;
    private static final int LOST = 2;
    private static final int LOST_PACKETS = 3;
    private static final int CARRIED = 4;
    private static final int DELAY_HERE = 5;
    private static final int DELAY_SO_FAR = 6;
    private static final int SUMS = 8;

    private static final int HISTOGRAMS = 3;

    private final Topology topology;
    private final ObservationPlan plan;
    private final Scopes scopes;
    private final double[] sums;

    /** For each leg, where its delays go, if anywhere: its link's, and after its last link its flow's and the total's. */
    private final @Nullable DelayHistogram[] histograms;

    private final LevelHistogram timeByContent;
    private double area;
    private @Nullable Tally tally;

    public NetworkObserver(Topology topology, ObservationPlan plan) {
        this.topology = topology;
        this.plan = plan;
        this.scopes = plan.scopes();
        this.sums = new double[SUMS * topology.legs().size()];
        this.histograms = new DelayHistogram[HISTOGRAMS * topology.legs().size()];
        this.timeByContent = new LevelHistogram(plan.levels());
    }

    public boolean countsContent() {
        return plan.countsContent();
    }

    /** Counts from now on for this tally, or for none. */
    public void begin(@Nullable Tally target) {
        Arrays.fill(sums, 0);
        timeByContent.clear();
        area = 0;
        if (target != tally) {
            tally = target;
            boolean poolsFlows = plan.poolsFlows();
            for (Leg leg : topology.legs()) {
                int link = scopes.ofLink(leg.link());
                int flow = scopes.ofFlow(leg.flow());
                int at = HISTOGRAMS * leg.index();
                histograms[at] = link == Scopes.TOTAL ? null : histogram(link);
                histograms[at + 1] = flow == Scopes.TOTAL || !leg.isLast() ? null : histogram(flow);
                histograms[at + 2] = leg.isLast() && !poolsFlows ? histogram(Scopes.TOTAL) : null;
            }
        }
    }

    private @Nullable DelayHistogram histogram(int scope) {
        if (tally == null || !plan.origins().containsKey(scope)) {
            return null;
        }
        return (scope == Scopes.TOTAL ? tally : tally.part(scope)).delays();
    }

    /** Notes fluid that reaches a link, and the part of it that is lost. */
    public void offer(int leg, double work, double lost) {
        sums[SUMS * leg + OFFERED] += work;
        sums[SUMS * leg + LOST] += lost;
    }

    public void dropPacket(int leg, double size) {
        offer(leg, size, size);
        sums[SUMS * leg + OFFERED_PACKETS]++;
        sums[SUMS * leg + LOST_PACKETS]++;
    }

    /** Notes a packet that a link sends, with its delay there and since its source. Only now does it count as offered. */
    public void carryPacket(int leg, double size, double here, double soFar) {
        carry(leg, 1, here, soFar);
        sums[SUMS * leg + OFFERED] += size;
        sums[SUMS * leg + OFFERED_PACKETS]++;
        sample(leg, 1, here, soFar);
    }

    /** Notes fluid that a link sends, with its mean delays. */
    public void carry(int leg, double weight, double here, double soFar) {
        sums[SUMS * leg + CARRIED] += weight;
        sums[SUMS * leg + DELAY_HERE] += weight * here;
        sums[SUMS * leg + DELAY_SO_FAR] += weight * soFar;
    }

    /** Notes delays that stand for those of some fluid. */
    public void sample(int leg, double weight, double here, double soFar) {
        DelayHistogram ofLink = histograms[HISTOGRAMS * leg];
        DelayHistogram ofFlow = histograms[HISTOGRAMS * leg + 1];
        DelayHistogram ofAll = histograms[HISTOGRAMS * leg + 2];
        if (ofLink != null) {
            ofLink.add(here, weight);
        }
        if (ofFlow != null) {
            ofFlow.add(soFar, weight);
        }
        if (ofAll != null) {
            ofAll.add(soFar, weight);
        }
    }

    /** Notes a time in which the only link's content went steadily from one amount to another. */
    public void hold(double time, double from, double to) {
        area += time * (from + to) / 2;
        if (from == to) {
            timeByContent.add(from, time);
        } else {
            timeByContent.spread(Math.min(from, to), Math.max(from, to), time);
        }
    }

    /** Hands over the counts of the time since {@link #begin}. */
    public void end(double time) {
        Tally total = tally;
        if (total == null) {
            return;
        }
        total.add(Tally.TIME, time);
        total.add(Tally.QUEUE, area);
        timeByContent.addTo(total, Tally::above, 1);
        for (Leg leg : topology.legs()) {
            int flow = scopes.ofFlow(leg.flow());
            int link = scopes.ofLink(leg.link());
            book(total, leg, leg.isFirst(), leg.isLast(), DELAY_SO_FAR);
            if (flow != Scopes.TOTAL) {
                book(total.part(flow), leg, leg.isFirst(), leg.isLast(), DELAY_SO_FAR);
            }
            if (link != Scopes.TOTAL) {
                book(total.part(link), leg, true, true, DELAY_HERE);
            }
            if (scopes.ofLeg(leg) != flow) {
                book(total.part(scopes.ofLeg(leg)), leg, true, true, DELAY_HERE);
            }
        }
    }

    private void book(Tally scope, Leg leg, boolean enters, boolean leaves, int delay) {
        int at = SUMS * leg.index();
        scope.add(Tally.LOST, sums[at + LOST]);
        scope.add(Tally.LOST_PACKETS, sums[at + LOST_PACKETS]);
        if (enters) {
            scope.add(Tally.OFFERED, sums[at + OFFERED]);
            scope.add(Tally.OFFERED_PACKETS, sums[at + OFFERED_PACKETS]);
        }
        if (leaves) {
            scope.add(Tally.DELAYED, sums[at + CARRIED]);
            scope.add(Tally.DELAYS, sums[at + delay]);
        }
    }
}
