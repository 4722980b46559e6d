package org.statmux.simulation.traffic;

import java.util.random.RandomGenerator;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.SamplePath;

/** A trace from its first record to its last, and then silence. */
public record SinglePass(Recording model) implements SamplePath {
    @Override
    public Walk start(RandomGenerator random) {
        return new Walk() {
            private int next;

            @Override
            public double rate() {
                return 0;
            }

            @Override
            public double duration() {
                return next == model.records()
                        ? Double.POSITIVE_INFINITY
                        : model.time(next) - model.time(Math.max(0, next - 1));
            }

            @Override
            public double batch() {
                return next == model.records() ? 0 : model.work(next);
            }

            @Override
            public void advance() {
                next = Math.min(next + 1, model.records());
            }
        };
    }

    @Override
    public double meanRate() {
        return model.meanRate();
    }
}
