package org.statmux.benchmarks.trust;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;

/** Lindley's recursion for work that arrives at instants and is served as a fluid, with nothing else in the way. */
final class Lindley {
    private final double capacity;
    private final double buffer;
    private final List<Double> levels;
    private final double[] timeAbove;
    private double queue;
    private double time;
    private double area;
    private double offered;
    private double lost;

    Lindley(double capacity, double buffer, List<Double> levels, double queue) {
        this.capacity = capacity;
        this.buffer = buffer;
        this.levels = levels;
        this.timeAbove = new double[levels.size()];
        this.queue = queue;
    }

    /** Returns a recursion that goes on from this one's queue, with nothing counted. */
    Lindley afresh() {
        return new Lindley(capacity, buffer, levels, queue);
    }

    void drain(double duration) {
        for (int i = 0; i < timeAbove.length; i++) {
            timeAbove[i] += Math.max(0, Math.min(duration, (queue - levels.get(i)) / capacity));
        }
        double busy = Math.min(duration, queue / capacity);
        area += busy * (queue - capacity * busy / 2);
        queue = Math.max(0, queue - capacity * duration);
        time += duration;
    }

    void offer(double work) {
        offered += work;
        lost += Math.max(0, queue + work - buffer);
        queue = Math.min(buffer, queue + work);
    }

    Map<Point, Double> values() {
        Map<Point, Double> values = new LinkedHashMap<>();
        values.put(Point.of(Metric.LOSS), lost / offered);
        values.put(Point.of(Metric.MEAN_QUEUE), area / time);
        for (int i = 0; i < timeAbove.length; i++) {
            values.put(Point.of(Metric.OVERFLOW).atLevel(levels.get(i)), timeAbove[i] / time);
        }
        return values;
    }
}
