package org.statmux.launcher;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Nested;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Progress;
import org.statmux.api.QueueSolver;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.MarkovFluid;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.priority.PrioritySolver;
import org.statmux.saddlepoint.SaddlepointNetworkSolver;
import org.statmux.simulation.NetworkSimulation;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;
import org.statmux.testkit.NetworkSolverContract;
import org.statmux.testkit.ProcessContract;
import org.statmux.testkit.SolverContract;

/** The contracts that authors are held to also hold for the services that statmux ships. */
class ShippedContractsTest {
    private static final Mix VOICE_AND_DATA = Mix.of(
            TrafficClass.of("voice", new OnOffPeriods(20, new Exponential(1), new Exponential(2), 1), 10),
            TrafficClass.of("data", MarkovRate.constant(10), 1));

    @Nested
    class Fluid extends ProcessContract<MarkovFluid> {
        @Override
        protected ArrivalProcess<MarkovFluid> process() {
            return new FluidProcess();
        }

        @Override
        protected Mix example() {
            return VOICE_AND_DATA;
        }
    }

    @Nested
    class Spectral extends SolverContract<MarkovFluid> {
        @Override
        protected QueueSolver<MarkovFluid> solver() {
            return new SpectralSolver();
        }

        @Override
        protected MarkovFluid example() {
            return new FluidProcess()
                    .superpose(VOICE_AND_DATA, Link.of(100), Parameters.NONE, Progress.NONE)
                    .model();
        }

        @Override
        protected double meanRate() {
            return VOICE_AND_DATA.meanRate();
        }

        @Override
        protected Map<String, Double> classRates() {
            return VOICE_AND_DATA.classes().stream()
                    .collect(Collectors.toMap(TrafficClass::name, TrafficClass::meanRate));
        }
    }

    @Nested
    class Priority extends NetworkSolverContract {
        @Override
        protected NetworkSolver solver() {
            return new PrioritySolver();
        }
    }

    @Nested
    class Saddlepoint extends NetworkSolverContract {
        @Override
        protected NetworkSolver solver() {
            return new SaddlepointNetworkSolver();
        }
    }

    @Nested
    class Simulation extends NetworkSolverContract {
        @Override
        protected NetworkSolver solver() {
            return new NetworkSimulation();
        }
    }
}
