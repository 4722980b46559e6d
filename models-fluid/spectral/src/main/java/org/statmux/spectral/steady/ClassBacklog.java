package org.statmux.spectral.steady;

import org.statmux.api.queue.Link;
import org.statmux.spectral.steady.queue.QueueDistribution;

/**
 * A substream's part of the queue. Work that finds the level x leaves x/C later, and all that is lost finds the buffer
 * full. So of what the link sends, the substream's work that waited longer than x/C makes up
 *
 * <pre>(offered rate × P(its work finds Q &gt; x) − lost rate) / C</pre>
 *
 * <p>These tails add up to P(Q &gt; x), and by Little's law the integral of one is the substream's mean backlog.
 *
 * @param seen the queue that its offered work finds
 */
record ClassBacklog(QueueDistribution seen, Link link) implements QueueDistribution {
    /** The lost rate is a sum over many states, and good to about so many of its last bits. */
    private static final int LOST_BITS = 16;

    @Override
    public double tail(double level) {
        return (offeredRate() * seen.tail(level) - lostRate()) / link.capacity();
    }

    @Override
    public double granularity(double level) {
        return (offeredRate() * seen.granularity(level) + LOST_BITS * Math.ulp(1.0) * lostRate()) / link.capacity();
    }

    @Override
    public double mean() {
        return (offeredRate() * seen.mean() - (link.hasFiniteBuffer() ? lostRate() * link.buffer() : 0))
                / link.capacity();
    }

    @Override
    public double lostRate() {
        return seen.lostRate();
    }

    @Override
    public double carriedRate() {
        return seen.carriedRate();
    }

    private double offeredRate() {
        return lostRate() + carriedRate();
    }
}
