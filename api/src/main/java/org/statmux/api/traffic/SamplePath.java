package org.statmux.api.traffic;

import java.util.Optional;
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

    /**
     * Returns the view that the paths are drawn from, in whose structure a simulator may find a faster way to draw the
     * same paths. By default there is no other view than this one.
     */
    default View model() {
        return this;
    }

    /**
     * Returns, if the paths only stand in for the traffic, the words that say so and follow the source's name: "is known
     * only by its moments, so …". Whatever rests on such paths is an approximation and must show these words.
     */
    default Optional<String> standIn() {
        return Optional.empty();
    }
}
