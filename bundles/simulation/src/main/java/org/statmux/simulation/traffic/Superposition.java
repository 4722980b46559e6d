package org.statmux.simulation.traffic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;

/** Sources that give out their work to one inlet in the order of time: one run, on one thread at a time. */
public final class Superposition {
    /** The effort after which a run pauses, so that it can be stopped or its clock set back. */
    public static final double STRETCH = 1 << 15;

    /** The next event is sought among so many chains in turn; further classes share one heap. */
    private static final int MAX_COUNTED_CLASSES = 8;
    /** With more states than this, following each copy is quicker than counting them. */
    private static final int MAX_COUNTED_STATES = 16;

    private static final long MANY_COPIES = 2000;

    private final Inlet inlet;
    private final Feed[] feeds;
    private final List<CountedFeed> counted = new ArrayList<>();
    /** The mean rate of the batches that are followed one by one, at which they count towards overload. */
    private final double batchLoad;

    private final double effortOfStart;
    private double effort;

    private Superposition(List<Inflow> inflows, List<Inflow> chains, Inlet inlet, SplittableRandom random) {
        this.inlet = inlet;
        IdentityHashMap<Inflow, Integer> indices = new IdentityHashMap<>();
        inflows.forEach(inflow -> indices.put(inflow, indices.size()));
        ToIntFunction<Inflow> source = inflow -> Objects.requireNonNull(indices.get(inflow));
        for (Inflow inflow : chains) {
            Chain chain = inflow.chain().orElseThrow();
            counted.add(
                    chain.emission == Emission.SLOTTED
                            ? new SlotFeed(source.applyAsInt(inflow), chain, inflow.cohorts(), inlet, random)
                            : new ChainFeed(source.applyAsInt(inflow), chain, inflow.cohorts(), inlet, random));
        }
        List<Inflow> walked = without(inflows, chains);
        List<Feed> all = new ArrayList<>(counted);
        if (!walked.isEmpty()) {
            all.add(new WalkFeed(walked, walked.stream().mapToInt(source).toArray(), inlet, random));
        }
        feeds = all.toArray(new Feed[0]);
        batchLoad = walked.stream()
                .filter(inflow -> Inflow.bringsBatches(inflow.model()))
                .mapToDouble(Inflow::load)
                .sum();
        effortOfStart = 4.0 * inflows.size() + (double) copiesFollowed(walked, chains);
    }

    /** Returns a run in which each class is followed in the quickest way. */
    public static Superposition of(List<Inflow> inflows, Inlet inlet, SplittableRandom random) {
        return new Superposition(inflows, bestCounted(inflows), inlet, random);
    }

    /** Returns a run of classes that are all chains, which can be twisted. */
    public static Superposition ofChains(List<Inflow> inflows, Inlet inlet, SplittableRandom random) {
        return new Superposition(inflows, inflows, inlet, random);
    }

    /** Returns the number of copies that a run follows one by one, which decides its memory. */
    public static long copiesFollowed(List<Inflow> inflows) {
        List<Inflow> chains = bestCounted(inflows);
        return copiesFollowed(without(inflows, chains), chains);
    }

    private static long copiesFollowed(List<Inflow> walked, List<Inflow> chains) {
        return Stream.concat(
                        walked.stream(),
                        chains.stream().filter(inflow -> inflow.chain().orElseThrow().emission == Emission.EVEN))
                .mapToLong(Inflow::copies)
                .sum();
    }

    private static List<Inflow> bestCounted(List<Inflow> inflows) {
        List<Inflow> chains = new ArrayList<>();
        List<Inflow> largestFirst = new ArrayList<>(inflows);
        largestFirst.sort(Comparator.comparingLong(Inflow::copies).reversed());
        for (Inflow inflow : largestFirst) {
            int states = inflow.chain().map(Chain::states).orElse(0);
            // The path of batches knows nothing of slots, and shows neither its phase nor the law of its sizes.
            boolean must = inflow.model() instanceof BatchMatrices
                    && (inflow.isModulated() || inflow.emission() == Emission.SLOTTED || inflow.hasHeavyTail());
            boolean quicker = chains.size() < MAX_COUNTED_CLASSES
                    && (states <= MAX_COUNTED_STATES || inflow.copies() > MANY_COPIES);
            if (states > 0 && (must || quicker)) {
                chains.add(inflow);
            }
        }
        return chains;
    }

    private static List<Inflow> without(List<Inflow> inflows, List<Inflow> chains) {
        Set<Inflow> taken = Collections.newSetFromMap(new IdentityHashMap<>());
        taken.addAll(chains);
        return inflows.stream().filter(inflow -> !taken.contains(inflow)).toList();
    }

    /** Starts afresh at time 0. */
    public void start() {
        double flow = 0;
        double rate = batchLoad;
        for (Feed feed : feeds) {
            feed.start();
            flow += feed.flow;
            rate += feed.rate;
        }
        inlet.setRates(0, flow, rate);
        effort += effortOfStart;
    }

    /** Starts afresh with a twist for each chain, which also weighs its first states. */
    public void start(List<Twist> twists) {
        for (int i = 0; i < twists.size(); i++) {
            counted.get(i).twist = twists.get(i);
        }
        start();
    }

    /** Gives the chains these twists from now on. */
    public void twist(double now, List<Twist> twists) {
        for (int i = 0; i < twists.size(); i++) {
            if (!counted.get(i).twist.equals(twists.get(i))) {
                counted.get(i).retwist(now, twists.get(i));
                effort += 2;
            }
        }
    }

    /** Returns the logarithm of the likelihood of the run so far without its twists, over that with them. */
    public double logRatio(double now) {
        double sum = 0;
        for (CountedFeed feed : counted) {
            sum += feed.logRatio(now);
        }
        return sum;
    }

    /** Runs up to and including a time, or for about a millisecond; returns whether it got there. */
    public boolean runTowards(double time) {
        double enough = ++effort + STRETCH + 4 * effortOfStart;
        while (effort < enough) {
            Feed first = null;
            double firstTime = Double.POSITIVE_INFINITY;
            double limit = time;
            for (Feed feed : feeds) {
                limit = Math.min(limit, Math.max(firstTime, feed.next));
                if (feed.next < firstTime) {
                    firstTime = feed.next;
                    first = feed;
                }
            }
            if (first == null || firstTime > time) {
                inlet.advance(time);
                return true;
            }
            first.otherFlow = 0;
            first.otherRate = batchLoad;
            for (Feed feed : feeds) {
                if (feed != first) {
                    first.otherFlow += feed.flow;
                    first.otherRate += feed.rate;
                }
            }
            effort += first.fire(limit) + (feeds.length - 1) / 4.0;
        }
        return false;
    }

    /** Sets the clock back by a whole number. */
    public void rewind(double time) {
        for (Feed feed : feeds) {
            feed.rewind(time);
        }
    }

    /** Returns the effort since the last call, in moves of a small chain. It depends on the seed alone. */
    public double takeEffort() {
        double taken = effort;
        effort = 0;
        return taken;
    }
}
