package org.statmux.numerics.trace;

import java.io.IOException;

/** Takes generated records in time order. */
public interface RecordSink {
    /** Takes a record of a copy (from 0) of the mix's class with this index. */
    void accept(double time, double work, int source, int copy) throws IOException;
}
