package org.statmux.mrp.queue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.mrp.grid.Sequences;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/**
 * The runs of the queue in one direction. A run starts in a state that moves the queue that way, goes on through such
 * states and idle ones, and ends on entering a state that moves it back. Since it never turns, stopping it at the end of
 * the buffer once is the same as stopping it in every slot. Positions count levels along the run's direction.
 */
final class MonotoneRuns {
    private final SojournSteps[] states;
    private final int levels;
    private final int[] moving;
    private final int[] idle;
    private final int[] members;
    private final int[] opposite;
    private final Lu amongIdle;
    private final Lu amongMembers;

    MonotoneRuns(SojournSteps[] states, int direction, int levels) {
        this.states = states;
        this.levels = levels;
        moving = SojournSteps.going(states, direction);
        idle = SojournSteps.going(states, 0);
        opposite = SojournSteps.going(states, -direction);
        members = IntStream.concat(Arrays.stream(moving), Arrays.stream(idle)).toArray();
        amongIdle = visitsAmong(idle);
        amongMembers = visitsAmong(members);
    }

    /** Returns the states in which a run can start. */
    int[] starts() {
        return moving;
    }

    /**
     * Returns [end][start][distance]: the probability that a run crosses that many levels and ends on entering that
     * state. The last distance, the number of levels, takes in all longer ones.
     */
    double[][][] distances(Progress progress) {
        return Arrays.stream(opposite)
                .parallel()
                .mapToObj(end -> distancesTo(end, progress))
                .toArray(double[][][]::new);
    }

    /**
     * Follows runs from their starts (Fig. 7).
     *
     * @param entries [state][position]: how often a run starts there; it is used up
     * @param time [state][position]: gains the slots that start there
     * @return [state][position]: how often a run ends there, with positions counted the opposite way
     */
    double[][] follow(double[][] entries, double[][] time, Progress progress) {
        for (int position = 0; position < levels; position++) {
            progress.checkCancelled();
            boolean atEnd = position == levels - 1;
            int[] circling = atEnd ? members : idle;
            double[] visits = (atEnd ? amongMembers : amongIdle).solveLeft(column(entries, circling, position));
            for (int i = 0; i < circling.length; i++) {
                stay(circling[i], position, visits[i], entries, time);
            }
            for (int i = 0; i < moving.length && !atEnd; i++) {
                stay(moving[i], position, entries[moving[i]][position], entries, time);
            }
        }
        double[][] ends = new double[states.length][levels];
        for (int state : opposite) {
            Arrays.setAll(ends[state], position -> entries[state][levels - 1 - position]);
        }
        return ends;
    }

    private void stay(int state, int position, double visits, double[][] entries, double[][] time) {
        SojournSteps moves = states[state];
        spread(time[state], position, moves.step, visits, moves.lasting);
        for (int i = 0; i < moves.next.length; i++) {
            spread(entries[moves.next[i]], position, moves.step, visits, moves.endings[i]);
        }
    }

    private static void spread(double[] target, int position, int step, double weight, double[] bySlots) {
        int k = 0;
        int last = target.length - 1;
        for (int reached = position; k < bySlots.length && reached < last; reached += step) {
            target[reached] += weight * bySlots[k++];
        }
        double stopped = 0;
        while (k < bySlots.length) {
            stopped += bySlots[k++];
        }
        target[last] += weight * stopped;
    }

    private double[][] distancesTo(int end, Progress progress) {
        double[][] exactly = Sequences.zeros(states.length);
        for (int state : members) {
            exactly[state] = new double[levels + 1];
        }
        exactly[end] = new double[levels + 1];
        exactly[end][0] = 1;
        double[] leavingIdle = new double[idle.length];
        for (int distance = 0; distance < levels; distance++) {
            progress.checkCancelled();
            for (int state : moving) {
                exactly[state][distance] = afterOneStay(states[state], exactly, distance);
            }
            for (int i = 0; i < idle.length; i++) {
                leavingIdle[i] = afterOneStay(states[idle[i]], exactly, distance);
            }
            setColumn(exactly, idle, distance, amongIdle.solve(leavingIdle));
        }
        double[][] shortOfEnd = Arrays.stream(exactly).map(Matrices::tailSums).toArray(double[][]::new);
        double[] crossing = Arrays.stream(members)
                .mapToDouble(state -> crossing(states[state], shortOfEnd))
                .toArray();
        setColumn(exactly, members, levels, amongMembers.solve(crossing));
        return Arrays.stream(moving).mapToObj(state -> exactly[state]).toArray(double[][]::new);
    }

    private static double afterOneStay(SojournSteps moves, double[][] exactly, int distance) {
        double sum = 0;
        for (int i = 0; i < moves.next.length; i++) {
            double[] rest = exactly[moves.next[i]];
            if (rest.length > 0) {
                sum += convolve(moves.endings[i], moves.step, rest, distance);
            }
        }
        return sum;
    }

    /** Sums ending[k] × rest[distance - k·step]. It keeps four sums, since each addition to one would wait for the last. */
    private static double convolve(double[] ending, int step, double[] rest, int distance) {
        int terms = step == 0 ? ending.length : Math.min(ending.length, distance / step + 1);
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        int left = distance;
        for (; k + 4 <= terms; k += 4, left -= 4 * step) {
            a += ending[k] * rest[left];
            b += ending[k + 1] * rest[left - step];
            c += ending[k + 2] * rest[left - 2 * step];
            d += ending[k + 3] * rest[left - 3 * step];
        }
        for (; k < terms; k++, left -= step) {
            a += ending[k] * rest[left];
        }
        return (a + b) + (c + d);
    }

    /** Returns the probability that the rest of a run is shorter than the buffer, but not with this stay before it. */
    private double crossing(SojournSteps moves, double[][] shortOfEnd) {
        double sum = 0;
        for (int i = 0; i < moves.next.length; i++) {
            double[] rest = shortOfEnd[moves.next[i]];
            for (int k = 0; k < moves.endings[i].length && rest.length > 0; k++) {
                sum += moves.endings[i][k] * rest[Math.max(0, levels - moves.step * k)];
            }
        }
        return sum;
    }

    /** Factors I - P for the visits to some states before any other. */
    private Lu visitsAmong(int[] some) {
        int[] place = new int[states.length];
        Arrays.fill(place, -1);
        for (int i = 0; i < some.length; i++) {
            place[some[i]] = i;
        }
        double[][] within = new double[some.length][some.length];
        double[] leaving = new double[some.length];
        for (int i = 0; i < some.length; i++) {
            SojournSteps moves = states[some[i]];
            for (int j = 0; j < moves.next.length; j++) {
                if (place[moves.next[j]] < 0) {
                    leaving[i] += moves.chances[j];
                } else {
                    within[i][place[moves.next[j]]] = moves.chances[j];
                }
            }
        }
        return Gth.factor(within, leaving);
    }

    private static double[] column(double[][] table, int[] rows, int column) {
        double[] values = new double[rows.length];
        Arrays.setAll(values, i -> table[rows[i]][column]);
        return values;
    }

    private static void setColumn(double[][] table, int[] rows, int column, double[] values) {
        for (int i = 0; i < rows.length; i++) {
            table[rows[i]][column] = values[i];
        }
    }
}
