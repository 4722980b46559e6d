package org.statmux.simulation.observer;

import java.util.Arrays;

/**
 * What becomes of each class's work in one queue. A full queue sheds fluid in proportion to the classes' rates. Work
 * that arrives at one instant, as in a slot, is in random order, so its classes share its loss and its delays.
 */
public final class ClassObserver {
    private final boolean withDelays;
    private final double[] flows;
    private final double[] offered;
    private final double[] lost;
    /** The work whose delays are in {@link #delays}. */
    private final double[] served;

    private final double[] delays;
    /** Triples of a class, a delay and the work that it stands for. */
    private double[] samples = new double[48];

    private int sampleCount;

    /** The latest instant with arrivals, which is not yet booked: its time, its classes and what each brought. */
    private double instant = Double.NaN;

    private final int[] present;
    private final double[] brought;
    private int presentCount;
    private double instantOffered;
    private double instantLost;
    private double instantServed;
    private double instantDelays;
    private double[] instantSamples = new double[16];
    private int instantSampleCount;

    public ClassObserver(int classes, boolean withDelays) {
        this.withDelays = withDelays;
        flows = new double[classes];
        offered = new double[flows.length];
        lost = new double[flows.length];
        served = new double[flows.length];
        delays = new double[flows.length];
        present = new int[flows.length];
        brought = new double[flows.length];
    }

    public void setFlow(int source, double flow) {
        flows[source] = flow;
    }

    /**
     * Books the fluid of a stretch of time.
     *
     * @param shed the share of it that is lost
     * @param meanDelay the mean delay of the rest
     * @param someDelay one of those delays, to stand for them all
     */
    public void flow(double time, double shed, double meanDelay, double someDelay) {
        for (int source = 0; source < flows.length; source++) {
            double work = flows[source] * time;
            double carried = work * (1 - shed);
            offered[source] += work;
            lost[source] += work * shed;
            served[source] += carried;
            delays[source] += carried * meanDelay;
        }
        for (int source = 0; withDelays && source < flows.length; source++) {
            sample(source, someDelay, flows[source] * time * (1 - shed));
        }
    }

    /** Books work that arrives at an instant. */
    public void arrive(int source, double time, double work, double shed) {
        if (time != instant) {
            settle();
            instant = time;
        }
        if (brought[source] == 0 && work > 0) {
            present[presentCount++] = source;
        }
        brought[source] += work;
        instantOffered += work;
        instantLost += shed;
    }

    /** Books the sum of the delays of some of the work that has just arrived. */
    public void delayArrived(double work, double sum) {
        instantServed += work;
        instantDelays += sum;
    }

    /** Notes a delay that stands for some of the work that has just arrived. */
    public void sampleArrived(double delay, double work) {
        if (withDelays) {
            instantSamples = withRoom(instantSamples, instantSampleCount + 2);
            instantSamples[instantSampleCount++] = delay;
            instantSamples[instantSampleCount++] = work;
        }
    }

    /** Books a cell whose delay is known only as it leaves. */
    public void depart(int source, double delay) {
        served[source]++;
        delays[source] += delay;
        if (withDelays) {
            sample(source, delay, 1);
        }
    }

    public void addTo(Tally tally, double weight) {
        settle();
        for (int source = 0; source < flows.length; source++) {
            Tally own = tally.part(source);
            own.add(Tally.OFFERED, weight * offered[source]);
            own.add(Tally.LOST, weight * lost[source]);
            own.add(Tally.SERVED, weight * served[source]);
            own.add(Tally.QUEUE, weight * delays[source]);
        }
        for (int at = 0; at < sampleCount; at += 3) {
            Tally own = tally.part((int) samples[at]);
            own.delays().add(samples[at + 1], weight * samples[at + 2]);
            own.add(Tally.DELAYED, weight * samples[at + 2]);
        }
    }

    public void clear() {
        settle();
        Arrays.fill(offered, 0);
        Arrays.fill(lost, 0);
        Arrays.fill(served, 0);
        Arrays.fill(delays, 0);
        sampleCount = 0;
    }

    private void settle() {
        for (int i = 0; i < presentCount; i++) {
            int source = present[i];
            double share = brought[source] / instantOffered;
            offered[source] += brought[source];
            lost[source] += share * instantLost;
            served[source] += share * instantServed;
            delays[source] += share * instantDelays;
            for (int at = 0; at < instantSampleCount; at += 2) {
                sample(source, instantSamples[at], share * instantSamples[at + 1]);
            }
            brought[source] = 0;
        }
        presentCount = 0;
        instantOffered = 0;
        instantLost = 0;
        instantServed = 0;
        instantDelays = 0;
        instantSampleCount = 0;
    }

    private void sample(int source, double delay, double work) {
        if (work > 0) {
            samples = withRoom(samples, sampleCount + 3);
            samples[sampleCount++] = source;
            samples[sampleCount++] = delay;
            samples[sampleCount++] = work;
        }
    }

    private static double[] withRoom(double[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, 2 * length);
    }
}
