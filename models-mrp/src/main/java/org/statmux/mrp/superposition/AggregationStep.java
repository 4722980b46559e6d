package org.statmux.mrp.superposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.mrp.grid.ResidualLife;
import org.statmux.mrp.grid.Sequences;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.grid.Sojourn;
import org.statmux.numerics.linear.Matrices;

/**
 * One step of Fig. 3 in Elsayed and Perros 1994: superposes an aggregate and a source, and lumps the result into sets Z
 * by cells in a slot (eq. 3):
 *
 * <pre>q̃(i, j, k) = Σ_{u∈Zᵢ} Σ_{v∈Zⱼ} π_u·q(u, v, k) / Σ_{u∈Zᵢ} π_u</pre>
 */
final class AggregationStep {
    /** The four pairs of flags t, as bits that are set for the side that did not change. */
    private static final int FLAGS = 4;

    private static final int AGGREGATE_STAYED = 1;
    private static final int SOURCE_STAYED = 2;

    private final TabulatedProcess aggregate;
    private final TabulatedProcess source;
    private final SlotGrid grid;

    /** [aggregate's state][source's state][flags]: the visits π of the superposition, up to a factor. */
    private final double[][][] visits;

    /** The cells in a slot of each lump, in rising order. */
    private final int[] cells;

    private final double[] lumpVisits;

    private AggregationStep(
            TabulatedProcess aggregate, TabulatedProcess source, ResidualLife rule, SlotGrid grid, Progress progress) {
        this.aggregate = aggregate;
        this.source = source;
        this.grid = grid;
        visits = new double[aggregate.cells.length][source.cells.length][FLAGS];
        if (rule == ResidualLife.AGED && (source.drifts() || aggregate.drifts())) {
            setVisitsOfIndependentProcesses();
        } else {
            setVisitsFromChain(progress);
        }
        Map<Integer, Double> lumps = new TreeMap<>();
        for (int left = 0; left < visits.length; left++) {
            for (int right = 0; right < source.cells.length; right++) {
                lumps.merge(
                        aggregate.cells[left] + source.cells[right], Matrices.sum(visits[left][right]), Double::sum);
            }
        }
        double total = lumps.values().stream().mapToDouble(share -> share).sum();
        lumps.values().removeIf(share -> share < TabulatedProcess.RAREST * total);
        cells = lumps.keySet().stream().mapToInt(count -> count).toArray();
        lumpVisits = lumps.values().stream().mapToDouble(share -> share).toArray();
    }

    static TabulatedProcess add(
            TabulatedProcess aggregate, TabulatedProcess source, ResidualLife rule, SlotGrid grid, Progress progress) {
        AggregationStep step = new AggregationStep(aggregate, source, rule, grid, progress);
        IntStream lumps = IntStream.range(0, step.cells.length);
        Sojourn[] stays = (step.cells.length > TabulatedProcess.FEW_STATES ? lumps.parallel() : lumps)
                .mapToObj(step::stay)
                .toArray(Sojourn[]::new);
        double[] shares = Matrices.normalize(step.lumpVisits.clone());
        boolean[] ages = new boolean[stays.length];
        Arrays.fill(ages, true);
        return new TabulatedProcess(step.cells, shares, stays, ages, rule, grid);
    }

    /**
     * The aged residual is the true one at a random slot, so the chain's visits are the true ones too: the product of
     * each side's share of slots in which it enters a state or stays in it.
     */
    private void setVisitsOfIndependentProcesses() {
        double[] sourceStays = Arrays.stream(source.stays)
                .mapToDouble(stay -> stay.laterSlots(grid))
                .toArray();
        for (int left = 0; left < visits.length; left++) {
            double aggregateStays = aggregate.stays[left].laterSlots(grid);
            for (int right = 0; right < sourceStays.length; right++) {
                double bothEnter = aggregate.visits[left] * source.visits[right];
                visits[left][right][0] = bothEnter;
                visits[left][right][AGGREGATE_STAYED] = bothEnter * aggregateStays;
                visits[left][right][SOURCE_STAYED] = bothEnter * sourceStays[right];
            }
        }
    }

    private void setVisitsFromChain(Progress progress) {
        JointProcess joint =
                new JointProcess(List.of(aggregate, source), new int[] {1, 1}, grid, () -> progress.isCancelled());
        for (int state = 0; state < joint.visits.length; state++) {
            int leftPhase = occupiedPhase(joint.states.occupancy(state, 0));
            int rightPhase = occupiedPhase(joint.states.occupancy(state, 1));
            int left = joint.states.sourceState(0, leftPhase);
            int right = joint.states.sourceState(1, rightPhase);
            int flags = (leftPhase == left ? 0 : AGGREGATE_STAYED) + (rightPhase == right ? 0 : SOURCE_STAYED);
            visits[left][right][flags] = joint.visits[state];
        }
    }

    private static int occupiedPhase(int[] occupancy) {
        return IntStream.range(0, occupancy.length)
                .filter(phase -> occupancy[phase] > 0)
                .findFirst()
                .orElseThrow();
    }

    /** The two sides of a state in a lump, where the source's stay is the mixture of its flags, weighted by eq. 3. */
    private record Member(int left, Sojourn aggregate, int right, Sojourn source) {}

    private Sojourn stay(int lump) {
        List<Member> members = new ArrayList<>();
        for (int left = 0; left < visits.length; left++) {
            for (int right = 0; right < source.cells.length; right++) {
                if (aggregate.cells[left] + source.cells[right] == cells[lump]) {
                    double[] weights = Matrices.scale(visits[left][right].clone(), 1 / lumpVisits[lump]);
                    members.add(new Member(
                            left, aggregate.stays[left], right, mixture(right, weights[0], weights[SOURCE_STAYED])));
                    members.add(new Member(
                            left, aggregate.residuals[left], right, mixture(right, weights[AGGREGATE_STAYED], 0)));
                }
            }
        }
        double[] lasting = Sequences.ZERO;
        for (Member member : members) {
            lasting = Sequences.addProduct(
                    lasting, member.aggregate().lasting(), member.source().lasting(), grid.size());
        }
        int length = grid.usefulLength(lasting);
        double[][] endings = Sequences.zeros(cells.length);
        for (Member member : members) {
            addSourceChanges(
                    endings, aggregate.cells[member.left()], member.aggregate().lasting(), member.source(), length);
            for (int next = 0; next < visits.length; next++) {
                double[] ending = member.aggregate().endings()[next];
                add(
                        endings,
                        aggregate.cells[next] + source.cells[member.right()],
                        ending,
                        member.source().lasting(),
                        length);
                addSourceChanges(endings, aggregate.cells[next], ending, member.source(), length);
            }
        }
        return new Sojourn(Arrays.copyOf(lasting, length), endings);
    }

    private Sojourn mixture(int state, double whole, double residual) {
        double[][] endings = new double[source.cells.length][];
        Arrays.setAll(
                endings,
                next -> mixture(
                        whole,
                        source.stays[state].endings()[next],
                        residual,
                        source.residuals[state].endings()[next]));
        return new Sojourn(
                mixture(whole, source.stays[state].lasting(), residual, source.residuals[state].lasting()), endings);
    }

    private static double[] mixture(double weight, double[] curve, double otherWeight, double[] other) {
        return Sequences.addScaled(Sequences.addScaled(Sequences.ZERO, weight, curve), otherWeight, other);
    }

    private void addSourceChanges(
            double[][] endings, int aggregateCells, double[] curve, Sojourn sourceStay, int length) {
        for (int next = 0; next < source.cells.length; next++) {
            add(endings, aggregateCells + source.cells[next], curve, sourceStay.endings()[next], length);
        }
    }

    private void add(double[][] endings, int nextCells, double[] left, double[] right, int length) {
        int lump = left.length == 0 || right.length == 0 ? -1 : Arrays.binarySearch(cells, nextCells);
        if (lump >= 0) {
            endings[lump] = Sequences.addProduct(endings[lump], left, right, length);
        }
    }
}
