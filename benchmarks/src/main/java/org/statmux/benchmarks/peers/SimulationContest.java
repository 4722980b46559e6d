package org.statmux.benchmarks.peers;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.formats.input.Inputs;
import org.statmux.simulation.Paths;
import org.statmux.simulation.PathsProcess;
import org.statmux.simulation.SimulationSolver;

/** The loss of evenly spaced voice cells, simulated on one thread by paths/simulation and by ns-3. */
final class SimulationContest implements Contest {
    private static final OnOff VOICE = OnOff.VOICE;
    private static final Link LINK = VOICE.linkAt(0.9).withBuffer(100);
    private static final Question QUESTION = Question.of(Metric.LOSS);
    /** The seconds that ns-3 simulates: about six million cells. */
    private static final int DURATION = 5000;

    @Override
    public Reading solve() {
        Answer answer = Sampling.onOneThread(SimulationContest::simulate);
        return Reading.of(answer, QUESTION.points(), Sampling.observed(answer, "offered"));
    }

    private static Answer simulate() {
        PathsProcess process = new PathsProcess();
        SimulationSolver solver = new SimulationSolver();
        Parameters even = Inputs.parameters(process.description().parameters(), Map.of("emit", "even"), WorkUnit.CELL);
        Parameters precise =
                Inputs.parameters(solver.description().parameters(), Map.of("precision", "0.02"), WorkUnit.CELL);
        Paths paths = process.superpose(Mix.of(VOICE.traffic()), LINK, even, Progress.NONE)
                .model();
        return solver.solve(paths, LINK, QUESTION, precise, Progress.NONE);
    }

    @Override
    public List<Setting> settings(Path scratch) {
        return Peers.ns3(
                "ns3_voice",
                scratch,
                List.of(
                        "--calls=" + VOICE.count(),
                        "--peak=" + VOICE.peak(),
                        "--on=" + VOICE.onPeriod(),
                        "--off=" + VOICE.offPeriod(),
                        "--capacity=" + LINK.capacity(),
                        "--buffer=" + Math.round(LINK.buffer()),
                        "--duration=" + DURATION));
    }
}
