package org.statmux.benchmarks.peers;

import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

/** A class of exponential on-off sources, in cells or bytes, and seconds. */
record OnOff(int count, double peak, double onPeriod, double offPeriod) {
    /** Twenty calls of 64 kb/s, in cells of 48 bytes. */
    static final OnOff VOICE = new OnOff(20, 64e3 / 384, 0.352, 0.65);

    TrafficClass traffic() {
        return TrafficClass.of(
                "peak-" + peak,
                new OnOffPeriods(peak, new Exponential(onPeriod), new Exponential(offPeriod), 1),
                count);
    }

    Link linkAt(double load) {
        return Link.of(traffic().meanRate() / load);
    }
}
