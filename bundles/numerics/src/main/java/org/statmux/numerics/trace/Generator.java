package org.statmux.numerics.trace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.TrafficClass;

/** Draws every copy of every source from its steady state, and merges their records in time order. */
public final class Generator {
    private static final long MOST_PATHS = 1_000_000;

    private final Mix mix;
    private final double packet;
    private final Map<String, Distribution> stated;
    private final List<SamplePath> paths = new ArrayList<>();

    /**
     * Prepares to draw a mix.
     *
     * @param packet the work in each record of a source that has a rate
     * @param stated the sizes of the sources that have packets of their own, by name
     * @throws DeclinedException if the mix cannot be drawn
     */
    public Generator(Mix mix, double packet, Map<String, Distribution> stated) {
        this.stated = stated;
        this.mix = mix;
        this.packet = packet;
        long count = 0;
        for (TrafficClass source : mix.classes()) {
            SamplePath path = source.traffic()
                    .view(SamplePath.class)
                    .orElseThrow(() -> new DeclinedException(source.name() + " offers no sample path to draw from"));
            paths.add(path);
            count += (long) source.count() * path.parts();
        }
        if (count > MOST_PATHS) {
            throw new DeclinedException("the sources have " + count + " independent parts, and at most " + MOST_PATHS
                    + " can be drawn; lower their counts");
        }
        if (mix.meanRate() == 0) {
            throw new DeclinedException("the sources send nothing");
        }
    }

    /** Prepares to draw a mix whose sources have no packets of their own. */
    public Generator(Mix mix, double packet) {
        this(mix, packet, Map.of());
    }

    /** Returns a sentence for each source whose paths only stand in for it. */
    public List<String> notes() {
        return IntStream.range(0, paths.size())
                .mapToObj(i ->
                        paths.get(i).standIn().map(words -> mix.classes().get(i).name() + " " + words))
                .flatMap(Optional::stream)
                .toList();
    }

    /**
     * Draws records until the duration in seconds or the number is reached, or it is cancelled.
     *
     * @throws FaultyTrafficException if a path takes a step that no traffic can
     */
    public void generate(long seed, double duration, long records, RecordSink sink, Progress progress)
            throws IOException {
        PriorityQueue<Packetizer> next = new PriorityQueue<>(Comparator.comparingDouble(Packetizer::time));
        SplittableRandom random = new SplittableRandom(seed);
        for (int source = 0; source < paths.size(); source++) {
            TrafficClass traffic = mix.classes().get(source);
            SamplePath path = paths.get(source);
            boolean isPoisson = traffic.emission().equals(Optional.of(Emission.POISSON));
            // A source's own stream keeps its records the same when the count of another changes.
            SplittableRandom own = random.split();
            for (int part = 0; part < traffic.count() * path.parts() && traffic.meanRate() > 0; part++) {
                Packetizer packetizer = new Packetizer(
                        traffic.name(),
                        source,
                        part / path.parts(),
                        path,
                        stated.getOrDefault(traffic.name(), new Deterministic(packet)),
                        stated.containsKey(traffic.name()),
                        isPoisson,
                        own.split());
                if (packetizer.advance(duration, progress)) {
                    next.add(packetizer);
                }
            }
        }
        for (long written = 0; written < records && !next.isEmpty() && !progress.isCancelled(); written++) {
            Packetizer packetizer = next.remove();
            if (written % 1024 == 0) {
                progress.report(Math.max((double) written / (double) records, packetizer.time() / duration));
            }
            sink.accept(packetizer.time(), packetizer.work(), packetizer.source, packetizer.copy);
            if (packetizer.advance(duration, progress)) {
                next.add(packetizer);
            }
        }
    }
}
