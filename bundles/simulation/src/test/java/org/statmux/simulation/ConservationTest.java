package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.poisson;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.queue.Link;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Multiplexer;
import org.statmux.simulation.queue.Queue;
import org.statmux.simulation.queue.Station;

class ConservationTest {
    @ParameterizedTest
    @CsvSource({
        "fluid, FLUID",
        "even, FLUID",
        "even, FIXED",
        "even, RANDOM",
        "poisson, FIXED",
        "poisson, RANDOM",
        "slotted, FIXED"
    })
    void offeredWorkIsCarriedLostOrQueued(String emission, Station.Server server) {
        Paths paths = Case.of(
                        Link.of(10),
                        onOff(12, 1, 2, 3),
                        onOff(3, 2, new Pareto(1, 2.5), new Erlang(2, 2)),
                        poisson(1, new Geometric(3)))
                .emitting(emission)
                .arrivals()
                .model();
        for (boolean dropsWhole : new boolean[] {false, true}) {
            Station station = new Station(
                    server, 9, new Erlang(1, 2), dropsWhole, List.of(0.0, 4.0), false, true, Station.Classes.NONE);
            Multiplexer multiplexer = Multiplexer.of(paths.inflows(), station, new SplittableRandom(1));
            Queue queue = multiplexer.queue();
            Tally tally = station.newTally();
            multiplexer.start(5);
            queue.observe();
            while (tally.get(Tally.TIME) < 100_000) {
                multiplexer.sources().runTowards(queue.now() + 5000);
                queue.collect(tally, 1);
                multiplexer.rewind();
            }
            // A cell in service counts whole, though the link has carried some of it.
            double inService = server == Station.Server.FIXED ? 1 : 1e-6;
            assertThat(tally.get(Tally.SERVED) + tally.get(Tally.LOST) + queue.content())
                    .isCloseTo(5 + tally.get(Tally.OFFERED), within(inService));
            assertThat(tally.get(Tally.LOST)).isPositive();
            assertThat(tally.get(Tally.OFFERED) / tally.get(Tally.TIME))
                    .isCloseTo(0.48 + 0.2 + 0.3, withinPercentage(2));
        }
    }
}
