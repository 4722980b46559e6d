package org.statmux.formats.output.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.statmux.api.queue.DeclinedException;
import org.statmux.formats.Toys;

class RefusalsTest {
    /** Of five methods, so many decline with a reason that names the buffer. */
    private static List<String> lines(int declining, String... sweeps) {
        Toys.Solver[] solvers = IntStream.range(0, 5)
                .mapToObj(i -> Toys.exact("s" + i, (point, load, link) -> {
                    if (i < declining) {
                        throw new DeclinedException("the buffer is " + (int) link.buffer());
                    }
                    return Toys.power(point, load, link);
                }))
                .toArray(Toys.Solver[]::new);
        Refusals refusals = new Refusals();
        Toys.run(
                        Toys.catalog(solvers),
                        Toys.request(Toys.SCENARIO).withMethods(List.of("all")).withSweeps(List.of(sweeps)))
                .results()
                .forEach(refusals::add);
        return refusals.lines();
    }

    @Test
    void oneCauseIsSaidOnceWithFewNames() {
        assertThat(lines(0)).isEmpty();
        assertThat(lines(2)).containsExactly("mean/s0, mean/s1 declined: the buffer is 20");
        assertThat(lines(4)).containsExactly("mean/s0 and 3 other methods declined: the buffer is 20");
        assertThat(lines(5)).containsExactly("every method declined: the buffer is 20");
    }

    @Test
    void aSweepCountsThePointsThatRepeatACause() {
        assertThat(lines(5, "link.buffer=1,2,3"))
                .containsExactly("every method at link.buffer=1 and 2 other points declined: the buffer is 1");
    }
}
