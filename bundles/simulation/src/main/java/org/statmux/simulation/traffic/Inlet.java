package org.statmux.simulation.traffic;

/** Where sources give out their work, marked with its class. Times never go back. */
public interface Inlet {
    /** Lets time pass, up to this one. */
    void advance(double time);

    /** Says which class the batches and cells from now on belong to. */
    void setSource(int index);

    /** Offers a batch at this time. */
    void arrive(double time, double work);

    /** Offers one cell at this time. */
    default void arriveCell(double time) {
        arrive(time, 1);
    }

    /** Offers one cell at each of the first so many times. */
    default void arriveCells(double[] times, int count) {
        for (int i = 0; i < count; i++) {
            arriveCell(times[i]);
        }
    }

    /**
     * Changes the sources' rate from this time on.
     *
     * @param flow the part of the rate that arrives as a fluid
     * @param total the whole rate, which decides overload
     */
    void setRates(double time, double flow, double total);

    /** Notes a class's part of the flow, just after {@link #setRates} or at the start. */
    void setFlow(int index, double flow);

    /** Returns an amount such that all batches above it have the same effect; may be infinite. */
    double buffer();
}
