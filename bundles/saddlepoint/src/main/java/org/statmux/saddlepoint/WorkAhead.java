package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.statmux.saddlepoint.Drain.Pace;

/**
 * The work that a new packet finds ahead of it in an {@link EquivalentQueue}, and the time that this takes.
 *
 * <p>From one packet's size up, the tail is the plain queue's, times the flow's {@link HopTraffic#palm Palm factor}. Below
 * that no density describes it, and it has the shape that {@link OwnPackets} gives.
 */
final class WorkAhead {
    /** The points to which the range below a packet, and each interval between two solved levels, are divided. */
    private static final int BELOW_A_PACKET = 12;

    private static final int BETWEEN = 4;
    private static final int MOST_LEVELS = 60;

    /** A tail that has fallen by less than this over one step takes a longer step next. */
    private static final double FLAT = 0.7;

    /** One that falls by more than this is solved in the middle too. */
    private static final double STEEP = 0.03;

    /** Fluids start so far below the median of their backlog. */
    private static final double BELOW_MEDIAN = 8;

    private static final double NEGLIGIBLE_PART = 1e-3;

    /** A level that was solved, with each own flow's Palm factor and the {@link EquivalentQueue#tightness}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the class
    private record Level(double work, Windows windows, double[] palms, double tightness) {}

    private record Sample(double work, double tail) {}

    private final EquivalentQueue queue;
    private final Contention contention;
    private final SteadyQueue steady;
    private final double buffer;
    private final Optional<PacketSizes> sizes;
    private final Optional<PacketSizes> ownSizes;
    private final double packet;
    private final double hovering;
    private final List<Level> solved = new ArrayList<>();
    private final double[] levels;
    private final double[] tails;
    private final Drain.Kernel kernel;
    private final Optional<OwnPackets> small;

    /** Solves the queue with this buffer, as far out as a tail of this probability. */
    WorkAhead(EquivalentQueue queue, double buffer, double rarest) {
        this.queue = queue;
        this.contention = queue.contention();
        this.buffer = buffer;
        this.steady = queue.withBuffer(buffer, true);
        this.sizes = Contention.sizes(contention.flows(flow -> queue.peer(flow.queue()) > 0))
                .map(own -> own.plus(contention.link().overhead()));
        this.ownSizes = Contention.sizes(contention.own());
        this.packet = sizes.map(own -> Math.min(own.largest(), 2 * own.sizeBiasedMean()))
                .orElse(0.0);
        List<Sample> points = steady.isOverloaded() ? fromTheTop() : fromTheBottom(rarest);
        this.levels = points.stream().mapToDouble(Sample::work).toArray();
        this.tails = points.stream().mapToDouble(Sample::tail).toArray();
        this.hovering = hovering();
        if (levels[levels.length - 1] == buffer) {
            Arrays.setAll(tails, i -> tails[i] + (1 - tails[i]) * hovering);
        }
        Drain drain = new Drain(queue);
        List<Pace> paces = solved.stream()
                .map(level -> drain.pace(level.work(), level.windows()))
                .toList();
        this.kernel = new Drain.Kernel(
                levels,
                contention.link().capacity(),
                drain::longest,
                work -> new Pace(
                        between(work, level -> paces.get(level).mean()),
                        between(work, level -> paces.get(level).spread())));
        this.small = sizes.filter(some -> !steady.isOverloaded())
                .map(some -> new OwnPackets(queue, some, levels[1], BELOW_A_PACKET));
    }

    private List<Sample> fromTheBottom(double rarest) {
        double first = Math.min(buffer, packet > 0 ? packet : steady.medianBacklog() / BELOW_MEDIAN);
        List<Sample> points = new ArrayList<>();
        for (int i = 0; i < (packet > 0 ? BELOW_A_PACKET : 1); i++) {
            points.add(new Sample(first * i / BELOW_A_PACKET, packet > 0 ? 0 : steady.overflow(0)));
        }
        double level = Math.max(first, contention.link().capacity() * NetInput.INSTANT);
        double before = 0;
        double tailBefore = 1;
        double sum = 0;
        for (int step = 0; step < MOST_LEVELS; step++) {
            boolean isHalved = step > 0
                    && level < buffer
                    && tailBefore > rarest
                    && steady.overflow(level) < STEEP * tailBefore
                    && level > 1.9 * before;
            double planned = level;
            level = isHalved ? (before + level) / 2 : level;
            for (int i = 1; step > 0 && i < BETWEEN; i++) {
                double work = before + (level - before) * i / BETWEEN;
                points.add(new Sample(work, steady.overflowBetween(before, level, work)));
            }
            for (int i = 1; step > 0 && i < BETWEEN && level == buffer; i++) {
                double work = level - (level - before) / BETWEEN / (1 << i);
                points.add(new Sample(work, steady.overflowBetween(before, level, work)));
            }
            double tail = steady.overflow(level);
            points.add(new Sample(level, tail));
            Level own = level(level, steady.windows(level));
            solved.add(own);
            sum += tail * (level - before);
            double likeliest = tail * Arrays.stream(own.palms()).max().orElse(1);
            if (level >= buffer || (likeliest < rarest && tail * level <= NEGLIGIBLE_PART * (sum + packet))) {
                break;
            }
            before = level;
            level = isHalved ? planned : level * (tail > FLAT * tailBefore ? 4 : 2);
            // The last step is not left short, so that the levels do not jump as the buffer grows.
            level = level * Math.sqrt(2) > buffer ? buffer : level;
            tailBefore = tail;
        }
        return points;
    }

    /** Above a load of 1 it is the free room whose tail falls. */
    private List<Sample> fromTheTop() {
        List<Sample> points = new ArrayList<>();
        int octaves = 8;
        points.add(new Sample(0, steady.overflow(0)));
        for (int octave = 0; octave < octaves; octave++) {
            double room = Math.scalb(buffer, -octave);
            for (int i = 1; i <= BETWEEN; i++) {
                double work = buffer - room * (1 - 0.5 * i / BETWEEN);
                points.add(new Sample(work, steady.overflowBetween(buffer - room, buffer - room / 2, work)));
            }
        }
        points.add(new Sample(buffer, steady.overflow(buffer)));
        double[] alike = new double[contention.own().size()];
        Arrays.fill(alike, 1);
        solved.add(new Level(buffer, queue.filling(buffer), alike, 1));
        return points;
    }

    private Level level(double work, Windows windows) {
        double[] palms = contention.own().stream()
                .mapToDouble(flow ->
                        windows.mean(at -> flow.palmForDelay(at.tilt() * queue.factor(flow), at.seconds()), 1))
                .toArray();
        return new Level(work, windows, palms, windows.mean(queue::tightness, 1));
    }

    /** While a burst overloads it, a queue of packets stays within a packet of the top, as a fluid stays at it. */
    private double hovering() {
        return packet == 0 || !Double.isFinite(buffer) || steady.isOverloaded()
                ? 0
                : Math.max(0, queue.withBuffer(buffer, false).full() - steady.full());
    }

    /** Interpolates between the solved levels. */
    private double between(double work, IntToDoubleFunction value) {
        int next = 0;
        while (next < solved.size() - 1 && solved.get(next).work() < work) {
            next++;
        }
        Level high = solved.get(next);
        if (next == 0 || work >= high.work()) {
            return value.applyAsDouble(next);
        }
        Level low = solved.get(next - 1);
        double part = (work - low.work()) / (high.work() - low.work());
        return (1 - part) * value.applyAsDouble(next - 1) + part * value.applyAsDouble(next);
    }

    /** Returns the tail of the work at a random instant. */
    Tail atRandom() {
        double[] own = tails.clone();
        small.ifPresent(packets -> fillBelowAPacket(own, packets.atRandom(load())));
        return new TabulatedTail(levels, own);
    }

    /** Returns whether the far tail of a period decides the mean, which may then be infinite. */
    boolean hasUnknownMean() {
        return !Double.isFinite(buffer)
                && contention.flows().stream()
                        .anyMatch(flow -> flow.cumulant().standIn().isPresent())
                && !Double.isFinite(steady.meanQueue());
    }

    /** Returns P(work &gt; level) at a random instant, however small. */
    double overflow(double level) {
        return level < packet
                ? atRandom().above(level)
                : steady.overflow(level) + (1 - steady.overflow(level)) * hovering;
    }

    /**
     * Returns the wait of the packets of one of the queue's own flows.
     *
     * @param isClosest whether the multipliers suit its long waits, so that its {@link EquivalentQueue#tightness} holds
     */
    TabulatedTail waitOf(int index, boolean isClosest) {
        HopTraffic flow = contention.own().get(index);
        double[] own = new double[levels.length];
        Arrays.setAll(
                own,
                i -> Math.min(
                        1,
                        tails[i] * between(levels[i], level -> solved.get(level).palms()[index])));
        small.ifPresent(packets -> fillBelowAPacket(own, packets.of(flow, load())));
        for (int i = 0; isClosest && i < own.length; i++) {
            own[i] *= between(levels[i], level -> solved.get(level).tightness());
        }
        return kernel.apply(own, roomOf(flow));
    }

    /** Returns how much more than the usual packet one of this flow can find ahead in a full buffer, as a factor. */
    private double roomOf(HopTraffic flow) {
        double usual = ownSizes.map(PacketSizes::sizeBiasedMean).orElse(0.0);
        double own = flow.sizes().map(PacketSizes::sizeBiasedMean).orElse(0.0);
        return levels[levels.length - 1] < buffer ? 1 : 1 + (usual - own) / buffer;
    }

    /** Takes the shape of a tail, from its value at 0 down to the one that was solved at a packet's size. */
    private static void fillBelowAPacket(double[] own, double[] shape) {
        double beyond = own[BELOW_A_PACKET];
        double end = shape[BELOW_A_PACKET];

        for (int i = 0; i < BELOW_A_PACKET; i++) {
            double part = shape[0] > end ? (shape[i] - end) / (shape[0] - end) : 1 - (double) i / BELOW_A_PACKET;
            own[i] = beyond + Math.max(0, Math.min(1, shape[0]) - beyond) * part;
        }
    }

    private double load() {
        return contention.flows().stream()
                        .mapToDouble(flow -> queue.queueFactor(flow.queue()) * flow.meanRate())
                        .sum()
                / queue.capacity();
    }
}
