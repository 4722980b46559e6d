package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.Cumulant.Tilted;
import org.statmux.saddlepoint.Contention.Line;

/**
 * A plain first-in, first-out queue whose backlog bounds that of one queue among several.
 *
 * <p>While the queue is backlogged and is served S, a queue j of its priority is served no more than its arrivals A_j, and
 * no more than w_j·S for the ratio w_j of their weights. The lesser of two is at most any mixture of them, so with the
 * higher priorities' work H and any multipliers α between 0 and 1,
 *
 * <pre>S ≥ α₀·g·(C·t - H - Σ α_j·A_j),   g = 1 / (1 + Σ (1 - α_j)·w_j).</pre>
 *
 * Likewise the work A from an earlier link of capacity K is at most α·A + (1 - α)·K·t. So the queue fills as one would
 * that had the others' traffic too, scaled down, on a smaller capacity. The α are the Lagrange multipliers of those limits:
 * the bound has the true exponent where each group's tilted work just meets its limit, or its α is 0 or 1.
 */
final class EquivalentQueue {
    private static final int STEPS = 6;
    private static final double LONGEST_STEP = 0.5;
    private static final double SETTLED = 0.01;

    /** α₀ and the α of a link scale the capacity too, so they fall by at most this factor in a step. */
    private static final double SHRINKING = 4;

    private final Contention contention;
    private final double leftover;
    private final double[] peers;
    private final Map<Integer, Double> lines;
    private final double share;

    private EquivalentQueue(Contention contention, double leftover, double[] peers, Map<Integer, Double> lines) {
        this.contention = contention;
        this.leftover = leftover;
        this.peers = peers;
        this.lines = lines;
        double weights = 1;
        for (int other = 0; other < peers.length; other++) {
            weights += (1 - peers[other]) * contention.relativeWeight(other);
        }
        this.share = leftover / weights;
    }

    /** Returns the queue that is closest at the mean rates: the peers that ask for more than their share get just that. */
    static EquivalentQueue atMeans(Contention contention) {
        double[] rates = new double[contention.link().queues().size()];
        contention.flows().forEach(flow -> rates[flow.queue()] += flow.meanRate());
        double[] peers = new double[rates.length];
        Arrays.setAll(peers, other -> contention.isPeer(other) ? 0 : 1);
        for (int pass = 0; pass < rates.length; pass++) {
            double served = new EquivalentQueue(contention, 1, peers, Map.of()).served(rates, 1);
            for (int other = 0; other < rates.length; other++) {
                if (rates[other] <= Math.max(0, served) * contention.relativeWeight(other)) {
                    peers[other] = 1;
                }
            }
        }
        return new EquivalentQueue(contention, 1, peers, Map.of());
    }

    /** Returns g·(C·t - H - Σ α_j·A_j) for each queue's work in a window. */
    private double served(double[] works, double seconds) {
        double left = contention.link().capacity() * seconds;
        for (int other = 0; other < works.length; other++) {
            left -= other == contention.queue() ? 0 : peers[other] * works[other];
        }
        return left * share / leftover;
    }

    /**
     * Returns the queue that is closest at a level, by Newton's steps in each multiplier.
     *
     * @param isOwnBacklog whether the level is of the queue's own work; if not, it is of all the work that is served
     *     before a new packet, and α₀ stays 1
     */
    EquivalentQueue closestAt(double level, boolean isOwnBacklog) {
        boolean canDiffer = contention.canBeLimited(isOwnBacklog);
        EquivalentQueue closest = this;
        for (int step = 0; canDiffer && step < STEPS; step++) {
            EquivalentQueue next = closest.improved(closest.filling(level), isOwnBacklog);
            if (next.isLike(closest)) {
                break;
            }
            closest = next;
        }
        return closest;
    }

    private EquivalentQueue improved(Windows windows, boolean isOwnBacklog) {
        NewtonStep ofLeftover = new NewtonStep();
        Map<Integer, NewtonStep> ofPeers = new HashMap<>();
        Map<Integer, NewtonStep> ofLines = new HashMap<>();
        for (int i = 0; i < windows.points().size(); i++) {
            double seconds = windows.points().get(i).seconds();
            double tilt = windows.points().get(i).tilt();
            double weight = windows.weights().get(i) * tilt;
            double[] works = new double[peers.length];
            for (HopTraffic flow : contention.flows()) {
                Tilted at = flow.at(tilt * factor(flow), seconds);
                double line = shaping(flow, flow.upstream().size());
                works[flow.queue()] += at.mean();
                if (flow.queue() != contention.queue()) {
                    ofLeftover.add(0, weight * tilt * factor(flow) / leftover * peers[flow.queue()] * at.variance());
                }
                if (contention.isPeer(flow.queue())) {
                    step(ofPeers, flow.queue()).add(-weight * at.mean(), weight * tilt * share * line * at.variance());
                }
                for (int k = 0; k < flow.upstream().size(); k++) {
                    int from = flow.upstream().get(k);
                    double own = factor(flow) / line(from);
                    step(ofLines, from).add(-weight * own * at.mean(), weight * tilt * own * own * at.variance());
                }
            }
            double served = served(works, seconds);
            ofLeftover.add(weight * served * leftover / share, 0);
            ofPeers.forEach(
                    (other, step) -> step.add(weight * Math.max(0, served) * contention.relativeWeight(other), 0));
            contention.lines().forEach((from, line) -> {
                double own = lineFactor(from);
                Tilted at = line.packets().at(tilt * own * (1 - line(from)), seconds);
                step(ofLines, from).add(weight * own * at.mean(), weight * tilt * own * own * at.variance());
            });
        }
        double[] nextPeers = peers.clone();
        ofPeers.forEach((other, step) -> nextPeers[other] = step.from(peers[other], 0));
        Map<Integer, Double> nextLines = new HashMap<>(lines);
        ofLines.forEach((from, step) -> nextLines.put(from, step.from(line(from), line(from) / SHRINKING)));
        return new EquivalentQueue(
                contention, isOwnBacklog ? ofLeftover.from(leftover, leftover / SHRINKING) : 1, nextPeers, nextLines);
    }

    private static NewtonStep step(Map<Integer, NewtonStep> steps, int key) {
        return steps.computeIfAbsent(key, absent -> new NewtonStep());
    }

    /** A group's limit less its tilted work, and how fast that work grows with the group's multiplier. */
    private static final class NewtonStep {
        private double room;
        private double growth;

        void add(double moreRoom, double moreGrowth) {
            room += moreRoom;
            growth += moreGrowth;
        }

        double from(double multiplier, double least) {
            double step = room / growth;
            return Double.isNaN(step)
                    ? multiplier
                    : Math.max(least, Math.min(1, multiplier + Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step))));
        }
    }

    /**
     * Returns the true probability over the bound's. A peer whose work is e above its limit is served g·α·e less than the bound
     * says, and one that is below it leaves more than the bound says. The factor is the mean of exp(-θ·(that service)), with e
     * normal under the tilt.
     */
    double tightness(Saddlepoint window) {
        if (contention.flows().stream().noneMatch(flow -> contention.isPeer(flow.queue()))) {
            return 1;
        }
        double[] works = new double[peers.length];
        double[] variances = new double[peers.length];
        for (HopTraffic flow : contention.flows()) {
            Tilted at = flow.at(window.tilt() * factor(flow), window.seconds());
            works[flow.queue()] += at.mean();
            variances[flow.queue()] += at.variance();
        }
        double served = Math.max(0, served(works, window.seconds()));
        double product = 1;
        for (int other = 0; other < peers.length; other++) {
            if (contention.isPeer(other) && variances[other] > 0) {
                double weight = contention.relativeWeight(other);
                double own = queueFactor(other);
                double unshared = leftover / (leftover / share - (1 - peers[other]) * weight);
                double excess = (works[other] - weight * served) / (1 + weight * own);
                double spread = Math.sqrt(variances[other] / (1 + own * own * variances[other] / window.variance()));
                product *= discounted(excess, spread, window.tilt() * own)
                        + discounted(-excess, spread, window.tilt() * (unshared - own));
            }
        }
        return Math.min(1, product);
    }

    /**
     * Returns the same for the queue's own backlog, which is the bound's less that of the higher priorities, Q. Under the tilt,
     * E exp(-θ·Q) = (1 - ρ) / (1 - ρ + ε), by the Pollaczek-Khinchine formula, for their load ρ and the part ε of it by which
     * the tilted rate of their Poisson packets exceeds its effective bandwidth. The idle share 1 - ρ is averaged over the window.
     */
    double ownTightness(Saddlepoint window) {
        double idle = contention.link().capacity() * window.seconds();
        double variance = 0;
        double excess = 0;
        for (HopTraffic flow : contention.flows(one -> contention.isHigher(one.queue()))) {
            double tilt = window.tilt() * factor(flow);
            Tilted at = flow.at(tilt, window.seconds());
            idle -= at.mean();
            variance += at.variance();
            if (flow.source().isPoisson() && flow.sizes().isPresent()) {
                PacketSizes sizes = flow.sizes().get().plus(flow.overhead());
                excess += at.mean()
                        * (1
                                - sizes.expectation(size -> Math.expm1(tilt * size))
                                        / sizes.expectation(size -> tilt * size * Math.exp(tilt * size)));
            }
        }
        // At the best α₀ they just fill the link, so any more is an error of the search.
        double mean = NormalExcess.of(Math.max(0, idle), Math.sqrt(variance)).positivePart();
        return tightness(window) * (excess > 0 ? mean / (mean + excess) : 1);
    }

    /** Returns E[exp(-rate·Y); Y &gt; 0] for a normal Y, through Mills' ratio where the plain form would overflow. */
    private static double discounted(double mean, double spread, double rate) {
        double score = mean / spread - rate * spread;
        NormalExcess above = NormalExcess.of(score, 1);
        return score >= 0
                ? Math.exp(rate * (rate * spread * spread / 2 - mean)) * above.probability()
                : Math.exp(-mean * mean / (2 * spread * spread)) / Math.sqrt(2 * Math.PI) / (above.mean() - score);
    }

    boolean isLike(EquivalentQueue other) {
        boolean isLike = Math.abs(leftover - other.leftover) <= SETTLED * leftover;
        for (int queue = 0; queue < peers.length; queue++) {
            isLike &= Math.abs(peers[queue] - other.peers[queue]) <= SETTLED;
        }
        for (int from : contention.lines().keySet()) {
            isLike &= Math.abs(line(from) - other.line(from)) <= SETTLED * line(from);
        }
        return isLike;
    }

    /** Returns the windows that fill a buffer of this size; above a load of 1, those at a load of 1. */
    Windows filling(double level) {
        CumulantTraffic traffic = traffic(true);
        return Windows.filling(
                NetInput.ofQueue(traffic, Math.max(capacity(), traffic.meanRate()), contention.progress()), level);
    }

    Contention contention() {
        return contention;
    }

    double capacity() {
        return share * contention.link().capacity();
    }

    /** Returns the multiplier of a queue of the same priority, and 1 for any other. */
    double peer(int queue) {
        return peers[queue];
    }

    /** Returns the multiplier of an earlier link. */
    private double line(int upstream) {
        return lines.getOrDefault(upstream, 1.0);
    }

    /** Returns the factor on the work of a queue. */
    double queueFactor(int queue) {
        return queue == contention.queue() ? 1 : share * peers[queue];
    }

    /** Returns the factor on a flow's work, and so on its tilt. */
    double factor(HopTraffic flow) {
        return queueFactor(flow.queue()) * shaping(flow, flow.upstream().size());
    }

    /** Returns the product of the multipliers of the last so many of a flow's earlier links. */
    private double shaping(HopTraffic flow, int links) {
        double product = 1;
        for (int k = 0; k < links; k++) {
            product *= line(flow.upstream().get(k));
        }
        return product;
    }

    private double lineFactor(int upstream) {
        double greatest = 0;
        for (HopTraffic flow : contention.flows()) {
            int later = flow.upstream().indexOf(upstream);
            greatest = Math.max(greatest, later < 0 ? 0 : queueFactor(flow.queue()) * shaping(flow, later));
        }
        return greatest;
    }

    /** Returns its traffic, as packets or with each packet's work spread out. */
    CumulantTraffic traffic(boolean inPackets) {
        List<CumulantClass> classes = new ArrayList<>();
        for (HopTraffic flow : contention.flows()) {
            if (factor(flow) > 0) {
                classes.add(flow.scaled(inPackets ? flow.cumulant() : flow.fluid(), factor(flow)));
            }
        }
        for (Map.Entry<Integer, Line> line : contention.lines().entrySet()) {
            double factor = lineFactor(line.getKey()) * (1 - line(line.getKey()));
            if (factor > 0) {
                classes.add(new CumulantClass(
                        "",
                        1,
                        ScaledCumulant.of(
                                inPackets
                                        ? line.getValue().packets()
                                        : line.getValue().fluid(),
                                factor),
                        Double.POSITIVE_INFINITY,
                        Optional::empty));
            }
        }
        return new CumulantTraffic(classes, false);
    }

    /** Returns whether an infinite buffer would have a steady state. */
    boolean isStable() {
        return traffic(false).meanRate() < capacity();
    }

    SteadyQueue withBuffer(double buffer, boolean inPackets) {
        return new SteadyQueue(traffic(inPackets), Link.of(capacity()).withBuffer(buffer), contention.progress());
    }
}
