package org.statmux.spectral.timed;

import java.util.ArrayList;
import java.util.List;
import org.statmux.numerics.complex.ChainExponential;
import org.statmux.numerics.laplace.Estimate;
import org.statmux.numerics.laplace.Transform.Jump;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.timed.queue.Cohort;
import org.statmux.spectral.timed.queue.Measure;
import org.statmux.spectral.timed.queue.Measure.Overflow;
import org.statmux.spectral.timed.queue.Measure.Plain;

/**
 * The paths on which the drift d has not changed since time 0. They put an atom of p(0)·exp(Q_d·t)·1 at the level x₀ +
 * d·t, for the generator Q_d among the states of that drift. A measure jumps when this line crosses its level.
 */
final class ProbabilityAtoms {
    /** The states of one drift, the rates among them and out of them, and their probabilities at time 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Atom(double drift, double[][] moves, double[] exits, double[] start) {
        double massAt(double time) {
            return start.length == 1
                    ? start[0] * Math.exp(-exits[0] * time)
                    : Matrices.sum(Matrices.multiply(start, ChainExponential.ofRates(moves, exits, time, 1)));
        }
    }

    private final List<Atom> atoms;
    private final QueueEnvelope envelope;

    ProbabilityAtoms(JointChain chain, QueueEnvelope envelope) {
        this.envelope = envelope;
        double[] start = Cohort.start(chain);
        this.atoms = chain.statesByDrift().stream()
                .filter(states -> states.stream().anyMatch(state -> start[state] > 0))
                .map(states -> atom(chain, states, start))
                .toList();
    }

    List<Jump> jumps(Measure measure) {
        if (measure == Plain.MEAN_QUEUE) {
            return List.of();
        }
        double level = measure instanceof Overflow overflow ? overflow.level() : envelope.buffer();
        List<Jump> jumps = new ArrayList<>();
        for (Atom atom : atoms) {
            double time = (level - envelope.backlog()) / atom.drift();
            double mass = time > 0 && Double.isFinite(time) ? atom.massAt(time) : 0;
            if (mass > 0) {
                double height = measure == Plain.LOSS_RATE ? atom.drift() : Math.signum(atom.drift());
                // A queue that has just risen to a level is not yet above it.
                jumps.add(new Jump(time, mass * height, atom.drift() < 0 || measure instanceof Plain));
            }
        }
        return jumps;
    }

    /** Returns the probability that the drift has been at its highest ever since time 0; the error is 0 only if that is. */
    Estimate onHighestPath(double time) {
        return atoms.stream()
                .filter(atom -> atom.drift() >= envelope.highestDrift() * (1 - Jump.SAME_TIME))
                .map(atom -> new Estimate(atom.massAt(time), Double.MIN_NORMAL))
                .findFirst()
                .orElse(new Estimate(0, 0));
    }

    private static Atom atom(JointChain chain, List<Integer> states, double[] start) {
        double[][] moves = new double[states.size()][states.size()];
        double[] exits = new double[states.size()];
        for (int i = 0; i < states.size(); i++) {
            int from = i;
            chain.lumped().forEachTransition(states.get(from), (target, rate) -> {
                int to = states.indexOf(target);
                if (to < 0) {
                    exits[from] += rate;
                } else {
                    moves[from][to] = rate;
                }
            });
        }
        double[] own = states.stream().mapToDouble(state -> start[state]).toArray();
        return new Atom(chain.drifts()[states.get(0)], moves, exits, own);
    }
}
