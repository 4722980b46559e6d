package org.statmux.api.traffic;

import java.util.random.RandomGenerator;

/** A recording that loops from a random offset: one step for each record. */
record RecordingPath(Recording model) implements SamplePath {
    @Override
    public Walk start(RandomGenerator random) {
        return new Loop(model, random.nextDouble() * model.period());
    }

    @Override
    public double meanRate() {
        return model.meanRate();
    }

    private static final class Loop implements Walk {
        private final Recording recording;
        private int next;
        private double duration;

        Loop(Recording recording, double offset) {
            this.recording = recording;
            int before = 0;
            int after = recording.records();
            while (after - before > 1) {
                int middle = (before + after) >>> 1;
                if (recording.time(middle) <= offset) {
                    before = middle;
                } else {
                    after = middle;
                }
            }
            headFor(after, offset);
        }

        private void headFor(int record, double now) {
            boolean wraps = record == recording.records();
            duration = (wraps ? recording.period() : recording.time(record)) - now;
            next = wraps ? 0 : record;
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
            return recording.work(next);
        }

        @Override
        public void advance() {
            headFor(next + 1, recording.time(next));
        }
    }
}
