package org.statmux.spectral.timed.doubling;

import java.util.Arrays;
import java.util.stream.Stream;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.timed.queue.Cohort;

/**
 * The joint chain at one s, clocked by the level. With m for the states that move the queue, and 0 for those without
 * drift, which are censored, its generator is
 *
 * <pre>Q = |D|⁻¹·(M_mm − sI + M_m0·(sI − M_00)⁻¹·M_0m)</pre>
 *
 * @param up the rates per unit of level of the states in which the queue rises
 * @param down those of the states in which it falls
 * @param startUp the probability that the first move is in each rising state
 * @param startDown the same for each falling state
 * @param stopsUnmoved the probability of stopping before any move
 */
record CensoredChain(
        Transitions up, Transitions down, ComplexVector startUp, ComplexVector startDown, Complex stopsUnmoved) {
    /** The joint chain with its rising states first, then its falling ones, then the rest. */
    static final class Sorted {
        private final ComplexMatrix generator;
        private final ComplexVector start;
        private final double[] speeds;
        private final int rising;
        private final int moving;

        Sorted(JointChain chain) {
            int[] up = chain.statesWithDrift(drift -> drift > 0);
            int[] down = chain.statesWithDrift(drift -> drift < 0);
            int[] order = Stream.of(up, down, chain.statesWithDrift(drift -> drift == 0))
                    .flatMapToInt(Arrays::stream)
                    .toArray();
            generator = ComplexMatrix.real(Matrices.select(chain.lumped().generator(), order, order));
            start = ComplexVector.real(Matrices.select(Cohort.start(chain), order));
            speeds = Arrays.stream(Matrices.select(chain.drifts(), order))
                    .map(Math::abs)
                    .toArray();
            rising = up.length;
            moving = rising + down.length;
        }

        CensoredChain at(Complex s) {
            int size = speeds.length;
            ComplexVector stop = ComplexVector.filled(size - moving, s);
            ComplexMatrix resume = generator.part(moving, size, 0, moving);
            ComplexMatrix resting = ComplexMatrix.fundamental(
                    generator.part(moving, size, moving, size), resume.rowSums().plus(stop));
            ComplexMatrix resumed = resting.times(resume);
            ComplexVector stopsResting = resting.times(stop);
            ComplexMatrix pause = generator.part(0, moving, moving, size);
            ComplexMatrix moves = generator.part(0, moving, 0, moving).plus(pause.times(resumed));
            ComplexVector stopped = ComplexVector.filled(moving, s).plus(pause.times(stopsResting));
            for (int i = 0; i < moving; i++) {
                moves.row(i).set(i, Complex.ZERO);
                moves.row(i).scale(Complex.real(1 / speeds[i]));
                stopped.set(i, stopped.get(i).times(1 / speeds[i]));
            }
            ComplexVector unmoved = start.part(moving, size);
            ComplexVector first = start.part(0, moving).plus(unmoved.times(resumed));
            return new CensoredChain(
                    new Transitions(
                            moves.part(0, rising, 0, rising),
                            moves.part(0, rising, rising, moving),
                            stopped.part(0, rising)),
                    new Transitions(
                            moves.part(rising, moving, rising, moving),
                            moves.part(rising, moving, 0, rising),
                            stopped.part(rising, moving)),
                    first.part(0, rising),
                    first.part(rising, moving),
                    unmoved.dot(stopsResting));
        }
    }
}
