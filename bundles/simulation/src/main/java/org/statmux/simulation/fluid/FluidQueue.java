package org.statmux.simulation.fluid;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.statmux.simulation.network.NetworkObserver;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.observer.GoldenSequence;

/**
 * A first-in, first-out queue of fluids, with packets in their places among them. The fluid lies in layers, each of which
 * came in at constant rates. While a layer that came in at the rate a leaves at the rate r, each flow leaves with its
 * share of r, and the delay grows by 1 − r/a in a unit of time. So every rate is constant between events, and every
 * delay linear.
 */
final class FluidQueue {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** For each fluid leg its rate, and its delay on the links before with the slope of that, at some instant. */
    private static final class Composition {
        final double[] rates;
        final double[] delays;
        final double[] slopes;
        double total;

        Composition(int legs) {
            this(new double[legs], new double[legs], new double[legs]);
        }

        private Composition(double[] rates, double[] delays, double[] slopes) {
            this.rates = rates;
            this.delays = delays;
            this.slopes = slopes;
        }

        Composition after(double time) {
            Composition later = new Composition(rates.clone(), delays.clone(), slopes.clone());
            for (int member = 0; member < delays.length; member++) {
                later.delays[member] += slopes[member] * time;
            }
            return later;
        }
    }

    /** A layer of fluid, or a packet. */
    private static final class Layer {
        final Composition mix;
        /** The rate at which it was let in. */
        final double intake;

        final Transfer.@Nullable Packet packet;
        double work;
        /** When its front came in, and how long that was after the instant of its composition. */
        double entry;

        double age;

        Layer(Composition mix, double age, double intake, double entry, Transfer.@Nullable Packet packet) {
            this.mix = mix;
            this.age = age;
            this.intake = intake;
            this.entry = entry;
            this.packet = packet;
        }
    }

    private final double buffer;
    private final double latency;
    private final double sameRate;
    private final int[] legs;
    private final @Nullable Line[] lines;
    private final NetworkObserver observer;
    private final GoldenSequence fractions = new GoldenSequence();
    private final Deque<Layer> layers = new ArrayDeque<>();

    /** What each leg's next link was last told, and when. */
    private final Transfer.Rate[] told;

    private final double[] toldAt;

    private Composition input;
    private double inputAge;
    /** Whether no layer has {@link #input} yet, so that it may still be changed. */
    private boolean inputIsNew;

    /** The last layer, while it grows. */
    private @Nullable Layer open;

    /** The layer that is being served, and its rate. */
    private @Nullable Layer outgoing;

    private double service;
    private double content;
    private double inService;
    private int waitingPackets;
    private double layerEnds = NEVER;
    private double fills = NEVER;
    private double excursion;
    private double longestExcursion;

    /**
     * Creates an empty queue.
     *
     * @param legs those with fluid
     * @param lines for each of those, where it goes next, if anywhere
     */
    FluidQueue(Topology.Server server, double buffer, int[] legs, @Nullable Line[] lines, NetworkObserver observer) {
        this.buffer = buffer;
        this.latency = server.latency();
        this.sameRate = SAME_RATE * server.speed();
        this.legs = legs;
        this.lines = lines;
        this.observer = observer;
        this.input = new Composition(legs.length);
        this.told = new Transfer.Rate[legs.length];
        this.toldAt = new double[legs.length];
    }

    void clear() {
        layers.clear();
        input = new Composition(legs.length);
        Arrays.setAll(told, member -> new Transfer.Rate(legs[member] + 1, 0, 0, 0));
        open = null;
        outgoing = null;
        service = 0;
        content = 0;
        inService = 0;
        waitingPackets = 0;
        layerEnds = NEVER;
        fills = NEVER;
        excursion = 0;
    }

    double content() {
        return content;
    }

    int waitingPackets() {
        return waitingPackets;
    }

    /** Returns whether any work waits, as against fluid that only flows through. */
    boolean isBacklogged() {
        return !layers.isEmpty() && (layers.getFirst() != open || layers.getFirst().work > 0);
    }

    double inputRate() {
        return input.total;
    }

    /** Returns the packet that is next, if a packet is. */
    Transfer.@Nullable Packet firstPacket() {
        return layers.isEmpty() ? null : layers.getFirst().packet;
    }

    double nextEvent() {
        return layerEnds < fills ? layerEnds : fills;
    }

    double longestExcursion() {
        return Math.max(longestExcursion, excursion);
    }

    /** Changes what one fluid brings; {@link #serveAt} must follow. */
    void setInput(Transfer.Rate change) {
        if (!inputIsNew) {
            close();
            input = input.after(inputAge);
            inputAge = 0;
            inputIsNew = true;
        }
        int member = Arrays.binarySearch(legs, change.leg());
        input.rates[member] = change.rate();
        input.delays[member] = change.delay();
        input.slopes[member] = change.slope();
    }

    /** Adds up the input's rates after changes. */
    void sumInput() {
        if (inputIsNew) {
            inputIsNew = false;
            input.total = 0;
            for (double rate : input.rates) {
                input.total += rate;
            }
        }
    }

    /** Returns whether the packet fits; {@link #serveAt} must follow if it does. */
    boolean admit(Transfer.Packet packet, double now) {
        if (content + packet.size() > buffer * (1 + Topology.ROUNDING)) {
            observer.dropPacket(packet.leg(), packet.size());
            endExcursion();
            return false;
        }
        close();
        layers.addLast(new Layer(input, 0, 0, now, packet));
        content += packet.size();
        waitingPackets++;
        return true;
    }

    /** Takes the first packet into service, where it still holds its place in the buffer; returns when it came. */
    double beginPacket(Transfer.Packet packet) {
        waitingPackets--;
        inService = packet.size();
        return layers.removeFirst().entry;
    }

    void endPacket() {
        content -= inService;
        inService = 0;
        correctContent();
    }

    /** Serves fluid at this rate from now on, and tells the next links. */
    void serveAt(double rate, double now) {
        boolean sheds = content >= buffer && input.total > rate + sameRate;
        double intake = sheds ? rate : input.total;
        if (open != null && open.intake != intake) {
            close();
        }
        if (open == null && intake > 0) {
            open = new Layer(input, inputAge, intake, now, null);
            layers.addLast(open);
        }
        Layer first = rate > 0 ? layers.peekFirst() : null;
        double drift = Math.abs(intake - rate) <= sameRate ? 0 : intake - rate;
        fills = drift > 0 ? now + Math.max(0, buffer - content) / drift : NEVER;
        double thinning = first == open ? -drift : rate;
        layerEnds = first != null && thinning > 0 ? now + first.work / thinning : NEVER;
        double exact = drift == 0 ? intake : rate;
        if (first != outgoing || exact != service) {
            outgoing = first;
            service = first == null ? 0 : exact;
            announce(now);
        }
    }

    private void close() {
        if (open != null && open.work <= 0) {
            layers.removeLast();
        }
        open = null;
    }

    private void announce(double now) {
        Layer layer = outgoing;
        for (int member = 0; member < legs.length; member++) {
            Line line = lines[member];
            if (line == null) {
                continue;
            }
            double rate = layer == null ? 0 : layer.mix.rates[member] * (service / layer.mix.total);
            double delay = 0;
            double slope = 0;
            if (layer != null && rate > 0) {
                double pace = service / layer.intake;
                delay = layer.mix.delays[member]
                        + layer.mix.slopes[member] * layer.age
                        + ((now - layer.entry) + latency);
                slope = layer.mix.slopes[member] * pace + (1 - pace);
            }
            Transfer.Rate last = told[member];
            double expected = last.delay() + last.slope() * (now - toldAt[member]);
            if (line.isNews(rate, last.rate(), 0)
                    || line.isNews(slope, last.slope(), 1)
                    || line.isNews(delay, expected, line.latency)) {
                told[member] = new Transfer.Rate(last.leg(), rate, delay, slope);
                toldAt[member] = now;
                line.send(now, told[member]);
            }
        }
    }

    /** Lets time pass, up to the next event at most, and returns the fluid that was served. */
    double advance(double from, double to) {
        double time = to - from;
        double intake = open == null ? 0 : open.intake;
        if (time > 0) {
            countInput(time, intake);
            if (open != null) {
                open.work += (open == outgoing ? intake - service : intake) * time;
            }
            if (outgoing != null) {
                countOutput(outgoing, from, to);
            }
            excursion += intake != service || (content > 0 && content < buffer) ? time : 0;
            content += (intake - service) * time;
            inputAge += time;
        }
        if (to >= layerEnds || (outgoing != null && outgoing.work < 0)) {
            open = layers.removeFirst() == open ? null : open;
            layerEnds = NEVER;
            correctContent();
        }
        if (to >= fills || content >= buffer) {
            content = buffer;
            endExcursion();
        }
        return service * time;
    }

    private void countInput(double time, double intake) {
        double shed = input.total > intake ? 1 - intake / input.total : 0;
        for (int member = 0; member < legs.length; member++) {
            double work = input.rates[member] * time;
            observer.offer(legs[member], work, work * shed);
        }
    }

    private void countOutput(Layer layer, double from, double to) {
        double time = to - from;
        double progress = service / layer.intake * time;
        double first = (from - layer.entry) + latency;
        double fraction = fractions.next();
        double mean = first + (time - progress) / 2;
        double some = first + (time - progress) * fraction;
        double served = service * time / layer.mix.total;
        for (int member = 0; member < legs.length; member++) {
            double work = layer.mix.rates[member] * served;
            if (work > 0) {
                double before = layer.mix.delays[member];
                double slope = layer.mix.slopes[member];
                observer.carry(legs[member], work, mean, before + slope * (layer.age + progress / 2) + mean);
                observer.sample(
                        legs[member],
                        work,
                        Math.max(0, some),
                        Math.max(0, before + slope * (layer.age + progress * fraction) + some));
            }
        }
        layer.age += progress;
        // Fluid that flows straight through must not come to wait by rounding.
        layer.entry = layer.entry == from && progress == time ? to : layer.entry + progress;
        if (layer != open) {
            layer.work -= service * time;
        }
    }

    /** An empty queue is rid of the rounding errors in its content. */
    private void correctContent() {
        if (!isBacklogged()) {
            content = inService;
            endExcursion();
        }
    }

    private void endExcursion() {
        longestExcursion = Math.max(longestExcursion, excursion);
        excursion = 0;
    }

    void rewind(double time) {
        layers.forEach(layer -> layer.entry -= time);
        Arrays.setAll(toldAt, member -> toldAt[member] - time);
        layerEnds -= time;
        fills -= time;
    }
}
