package org.statmux.simulation.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The calendar gives events in the order of a plain priority queue, whatever their pace. */
class CalendarQueueTest {
    private static final int ITEMS = 1500;

    /** The time to an item's next event, by how many events there have been. */
    enum Pace {
        EVEN((random, events) -> 700),
        TIES((random, events) -> random.nextInt(3)),
        HEAVY_TAIL((random, events) -> Math.pow(random.nextDouble(), -3)),
        SLOW_THEN_FAST((random, events) -> random.nextDouble() * (events < 4 * ITEMS ? 1e9 : 1e-3)),
        FAST_THEN_SLOW((random, events) -> random.nextDouble() * (events < 4 * ITEMS ? 1e-9 : 1e6)),
        DYING_OUT((random, events) -> random.nextInt(10) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble());

        @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
        private final ToDoubleBiFunction<SplittableRandom, Integer> gap;

        Pace(ToDoubleBiFunction<SplittableRandom, Integer> gap) {
            this.gap = gap;
        }
    }

    @ParameterizedTest
    @EnumSource(Pace.class)
    void eventsComeInOrder(Pace pace) {
        SplittableRandom random = new SplittableRandom(1);
        double[] times = new double[ITEMS];
        Arrays.setAll(times, item -> pace.gap.applyAsDouble(random, 0));
        CalendarQueue calendar = new CalendarQueue(ITEMS, item -> times[item]);
        calendar.start();
        PriorityQueue<Double> expected = queueOf(times);
        for (int events = 0; events < 30 * ITEMS && Double.isFinite(expected.element()); events++) {
            double now = expected.remove();
            int item = calendar.first();
            assertThat(calendar.firstTime() == now && times[item] == now).isTrue();
            times[item] = now + pace.gap.applyAsDouble(random, events);
            calendar.postponeFirst(times[item]);
            expected.add(times[item]);
            if (events % 1000 == 0) {
                Arrays.setAll(times, other -> times[other] - Math.floor(now));
                calendar.rewind(Math.floor(now));
                expected = queueOf(times);
            }
        }
        assertThat(calendar.firstTime()).isEqualTo(expected.element());
    }

    private static PriorityQueue<Double> queueOf(double[] times) {
        return new PriorityQueue<>(Arrays.stream(times).boxed().toList());
    }
}
