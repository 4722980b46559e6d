package org.statmux.api.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paths of a batch Markovian arrival process: one step for each transition, silent or not. */
final class BatchPath implements SamplePath {
    private final BatchMatrices matrices;
    private final int phases;
    private final WeightedChoice firstPhase;
    /** For each phase, its row of each stream and then of the silent transitions, end to end. */
    private final List<WeightedChoice> transitions;

    BatchPath(BatchMatrices matrices) {
        this.matrices = matrices;
        this.phases = matrices.phases();
        this.firstPhase = new WeightedChoice(matrices.stationary());
        List<double[][]> all = Stream.concat(
                        matrices.streams().stream().map(BatchMatrices.BatchStream::rates),
                        Stream.<double[][]>of(matrices.silent()))
                .toList();
        // The diagonal of the silent transitions is negative, and so never drawn.
        this.transitions = IntStream.range(0, phases)
                .mapToObj(phase -> new WeightedChoice(all.stream()
                        .flatMapToDouble(rates -> Arrays.stream(rates[phase]))
                        .toArray()))
                .toList();
    }

    @Override
    public Walk start(RandomGenerator random) {
        return new Transitions(random);
    }

    @Override
    public View model() {
        return matrices;
    }

    @Override
    public double meanRate() {
        return matrices.meanRate();
    }

    private final class Transitions implements Walk {
        private final RandomGenerator random;
        private int nextPhase;
        private double duration = Double.POSITIVE_INFINITY;
        private double batch;

        Transitions(RandomGenerator random) {
            this.random = random;
            nextPhase = firstPhase.draw(random);
            advance();
        }

        @Override
        public double rate() {
            return 0;
        }

        @Override
        public double duration() {
            return duration;
        }

        @Override
        public double batch() {
            return batch;
        }

        @Override
        public void advance() {
            WeightedChoice choice = transitions.get(nextPhase);
            if (choice.total() > 0) {
                duration = random.nextExponential() / choice.total();
                int transition = choice.draw(random);
                int stream = transition / phases;
                nextPhase = transition % phases;
                batch = stream < matrices.streams().size()
                        ? matrices.streams().get(stream).size().sample(random)
                        : 0;
            }
        }
    }
}
