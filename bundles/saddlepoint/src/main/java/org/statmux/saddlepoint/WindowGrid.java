package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;

/**
 * The windows over which a level's crossings are integrated: the trapezoidal rule in log(t - t₀), where t₀ is the
 * shortest window that can reach the level. A coarse scan covers every time scale that could matter, since there may be
 * several, and is then halved around those that do.
 */
final class WindowGrid {
    /** The steps in octaves. */
    private static final double COARSE = 2;

    private static final double FINE = 0.5;

    /** What lies this far below the greatest integrand, in logarithms, is left out. */
    private static final double DEPTH = 10;

    /** The greatest second difference of a peak's logarithm; the rule then errs by 2·exp(-2π² / this). */
    private static final double BEND = 1.5;

    /**
     * Windows within this share of t₀ hold little but the steepest path, which has no density. They are faded out, so
     * that the sum does not jump as t₀ moves past a point of the grid.
     */
    private static final double NEAREST = 0x1p-12;

    /** How far below the greatest logarithm a window still counts as part of its peak. */
    private static final double SHOULDER = 2;

    private static final double SLIGHT_BEND = 0.05;
    private static final int CLIFF_HALVINGS = 12;
    private static final int MOST_COARSE_STEPS = 50;
    private static final int MOST_HALVINGS = 9;

    /**
     * One window.
     *
     * @param octave log₂(t - t₀)
     * @param point its density
     * @param logMass the logarithm of the density times dt / d(octave)
     * @param ballot the bound on its slope that the ballot theorem gives
     */
    record Node(double octave, Saddlepoint point, double logMass, double ballot) {
        double logIntegrand(int power) {
            return logMass + power * Math.log(ballot);
        }
    }

    private final NetInput input;
    private final double level;
    private final double shortest;
    private final int[] powers;
    private final double[] greatest = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private List<Node> nodes = new ArrayList<>();
    private double step = COARSE;

    /** Lays out windows for the density times the square of the slope, and for a tail also for the density alone. */
    WindowGrid(NetInput input, double level, boolean hasTail) {
        this.input = input;
        this.level = level;
        this.shortest = level / input.steepest();
        this.powers = new int[] {hasTail ? 0 : 2, 2};
        scan();
        for (int halving = 0; halving < MOST_HALVINGS && (step > FINE || isTooCoarse()); halving++) {
            halve();
        }
        followCliffs();
        weigh();
    }

    /** Returns the windows, each with its width in its mass. */
    List<Node> nodes() {
        return nodes;
    }

    private void scan() {
        double typical = (level + input.jump()) / Math.max(input.drift(), input.capacity() / 100);
        double nearest = Math.log(NEAREST * shortest / 64) / Math.log(2);
        double start = Math.max(nearest, Math.log(typical) / Math.log(2));
        // The grid moves with the unit of time, unless a measured source can then keep its windows for every level.
        Node first = node(input.isMeasured() ? COARSE * Math.ceil(start / COARSE) : start + COARSE / 2, 0);
        nodes.add(first);
        // No longer window has an exponent below I - θx (Hölder), and no shorter one has one below I - θCt.
        Node longer = first;
        for (int k = 0; k < MOST_COARSE_STEPS && (k == 0 || couldRise(longer, level)); k++) {
            longer = node(longer.octave() + COARSE, guess(1));
            nodes.add(longer);
        }
        Node shorter = first;
        for (int k = 0;
                k < MOST_COARSE_STEPS
                        && shorter.octave() > nearest
                        && (k == 0 || couldRise(shorter, servedBelow(shorter)));
                k++) {
            shorter = node(shorter.octave() - COARSE, guess(-1));
            nodes.add(0, shorter);
        }
    }

    private double servedBelow(Node node) {
        return input.capacity() * (node.point().seconds() - shortest);
    }

    private boolean couldRise(Node node, double work) {
        Saddlepoint point = node.point();
        double gain = point.tilt() * work;
        if (point.isReached()) {
            return matters(node, gain);
        }
        boolean foundNothing = greatest[1] == Double.NEGATIVE_INFINITY;
        return point.exponent() > 0 && point.exponent() - gain < (foundNothing ? Saddlepoint.OUT_OF_REACH : 0);
    }

    /** Continues the tilts at one end of the scan in a geometric series. */
    private double guess(int direction) {
        int end = direction > 0 ? nodes.size() - 1 : 0;
        Saddlepoint last = nodes.get(end).point();
        if (!last.isReached()) {
            return 0;
        }
        Saddlepoint before = nodes.size() > 1 ? nodes.get(end - direction).point() : last;
        return last.tilt() * (before.isReached() ? last.tilt() / before.tilt() : 1);
    }

    private void halve() {
        List<Node> finer = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            finer.add(node);
            if (hasNeighbour(i, 1) && (isOfNote(i) || isOfNote(i + 1))) {
                finer.add(between(node, nodes.get(i + 1)));
            }
        }
        nodes = finer;
        step /= 2;
    }

    /**
     * Closes in on each window beyond which the level is all but out of reach. Bounded sources beside a little noise put a
     * spike there, which stands for their all being on.
     */
    private void followCliffs() {
        for (int pass = 0; pass < CLIFF_HALVINGS; pass++) {
            // Uneven steps lose the rule's high order, so once there is a corner, slighter ones need refining too.
            double most = pass == 0 ? 2 * BEND : SLIGHT_BEND;
            List<Node> finer = new ArrayList<>();
            for (int i = 0; i < nodes.size(); i++) {
                finer.add(nodes.get(i));
                if (hasNeighbour(i, 1) && hasCorner(i, most)) {
                    finer.add(between(nodes.get(i), nodes.get(i + 1)));
                }
            }
            if (finer.size() == nodes.size()) {
                return;
            }
            nodes = finer;
        }
    }

    /** Returns whether the logarithm turns by more than this at a high end of an interval, over the interval's width. */
    private boolean hasCorner(int index, double most) {
        double width = nodes.get(index + 1).octave() - nodes.get(index).octave();
        double own = slopeAfter(index);
        double before = hasNeighbour(index, -1) ? slopeAfter(index - 1) : own;
        double after = hasNeighbour(index + 1, 1) ? slopeAfter(index + 1) : own;
        return (isHigh(index) && !(Math.abs(own - before) * width <= most))
                || (isHigh(index + 1) && !(Math.abs(own - after) * width <= most));
    }

    private double slopeAfter(int index) {
        Node left = nodes.get(index);
        Node right = nodes.get(index + 1);
        return (right.logMass() - left.logMass()) / (right.octave() - left.octave());
    }

    private boolean isHigh(int index) {
        return matters(nodes.get(index), -DEPTH / 2);
    }

    private void weigh() {
        List<Node> weighed = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            if (matters(node, 0)) {
                double from = hasNeighbour(i, -1) ? nodes.get(i - 1).octave() : node.octave() - step;
                double to = hasNeighbour(i, 1) ? nodes.get(i + 1).octave() : node.octave() + step;
                double logMass = node.logMass() + Math.log((to - from) / 2);
                weighed.add(new Node(node.octave(), node.point(), logMass, node.ballot()));
            }
        }
        nodes = weighed;
    }

    private Node between(Node shorter, Node longer) {
        Saddlepoint left = shorter.point();
        Saddlepoint right = longer.point();
        double guess = Math.sqrt((left.isReached() ? left : right).tilt())
                * Math.sqrt((right.isReached() ? right : left).tilt());
        return node((shorter.octave() + longer.octave()) / 2, guess);
    }

    /** Returns whether a window matters, or may hide a narrow peak that does. */
    private boolean isOfNote(int index) {
        return matters(nodes.get(index), bendAtPeak(index) / 4);
    }

    private boolean isTooCoarse() {
        for (int i = 0; i < nodes.size(); i++) {
            // A lopsided peak may bend most beside its highest window.
            double bend = matters(nodes.get(i), SHOULDER - DEPTH) ? bend(i) : bendAtPeak(i);
            if (bend > BEND && Double.isFinite(bend) && isHigh(i)) {
                return true;
            }
        }
        return false;
    }

    /** Returns how far the logarithm's second difference is below 0. */
    private double bend(int index) {
        if (!hasNeighbour(index, -1) || !hasNeighbour(index, 1)) {
            return 0;
        }
        return 2 * nodes.get(index).logMass()
                - nodes.get(index - 1).logMass()
                - nodes.get(index + 1).logMass();
    }

    private double bendAtPeak(int index) {
        double bend = bend(index);
        return bend > 0 && slopeAfter(index - 1) >= 0 && slopeAfter(index) <= 0 ? bend : 0;
    }

    private boolean hasNeighbour(int index, int direction) {
        int other = index + direction;
        return other >= 0
                && other < nodes.size()
                && Math.abs(nodes.get(other).octave() - nodes.get(index).octave()) < 1.5 * step;
    }

    private boolean matters(Node node, double gain) {
        return node.logIntegrand(powers[0]) + gain > greatest[0] - DEPTH
                || node.logIntegrand(powers[1]) + gain > greatest[1] - DEPTH;
    }

    private Node node(double octave, double guess) {
        double beyond = Math.pow(2, octave);
        double seconds = shortest + beyond;
        Saddlepoint point = Saddlepoint.of(input, level, seconds, guess);
        // x / t, but no steeper than batches can make it: a density spreads one of them over ever shorter windows.
        double beside = level / (level + input.jump());
        double ballot = level / (seconds + beside * beside * input.jump() / input.capacity());
        double near = NEAREST * shortest / beyond;
        double width = beyond * Math.log(2) / (1 + near * near);
        Node node =
                new Node(octave, point, point.logDensity() + Math.log(width * input.sparseness(point, level)), ballot);
        for (int k = 0; k < powers.length; k++) {
            greatest[k] = Math.max(greatest[k], node.logIntegrand(powers[k]));
        }
        return node;
    }
}
