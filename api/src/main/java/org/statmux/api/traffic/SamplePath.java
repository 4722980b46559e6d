package org.statmux.api.traffic;

import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/** Traffic that can be drawn at random. Any source that offers this view can be simulated. */
@ConsumerType
public interface SamplePath extends View {
    /**
     * A position on one endless path of one part. A path is a sequence of steps: each holds a rate for a duration, and
     * ends with a batch at an instant. One thread uses a walk at a time.
     */
    @ConsumerType
    interface Walk {
        /** Returns the work per second during this step. */
        double rate();

        /** Returns the length of this step in seconds; it may be 0 or infinite. */
        double duration();

        /** Returns the work that arrives at the end of this step; 0 for none. */
        double batch();

        /** Moves on to the next step. */
        void advance();
    }

    /**
     * Starts a path of one part at a random instant of its steady state. The walk keeps the generator, and takes all
     * its randomness from it.
     */
    Walk start(RandomGenerator random);

    /** Returns how many independent paths add up to one source. */
    default int parts() {
        return 1;
    }
}
