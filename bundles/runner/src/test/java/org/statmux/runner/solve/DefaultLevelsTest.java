package org.statmux.runner.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.statmux.api.Source;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.Traffic;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.units.Units;
import org.statmux.sources.MarkovSource;

class DefaultLevelsTest {
    @Test
    void theLevelsReachTheBufferThatBurstsOfBatchesFill() {
        // A burst brings 2,000 cells a second more than the link serves, for a fifth of a second.
        Installed<Source> markov = Catalog.of(new MarkovSource()).sources().get(0);
        Traffic bursts = markov.service()
                .create(Parameters.NONE
                        .with(
                                Parameter.frequency("generator", "").list().list(),
                                List.of(List.of(-0.5, 0.5), List.of(5.0, -5.0)))
                        .with(Parameter.rate("rates", "").list(), List.of(0.0, 5000.0))
                        .with(Parameter.batch("batch", "").list(), List.of(new Deterministic(1))));
        Scenario scenario = new Scenario(
                "bursts",
                Units.of(WorkUnit.CELL),
                List.of(LinkEntry.of(3000, Amount.ofWork(250))),
                new Deterministic(1),
                List.of(new SourceEntry("bursts", markov, bursts, 1, Optional.empty())),
                List.of(),
                new Asked(List.of(), List.of(), List.of(), List.of(), Amount.ofWork(0), Map.of(), false));

        assertThat(DefaultLevels.of(scenario)).containsExactly(0.0, 50.0, 100.0, 150.0, 200.0);
    }
}
