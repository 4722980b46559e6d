package org.statmux.runner.solve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Network;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;

/** A solver for networks with its network. */
final class NetworkAttempt implements Attempt {
    private final Method.ForNetworks method;
    private final Scenario scenario;
    private final Question question;
    private final Network network;
    private final FittedViews fits = new FittedViews();

    NetworkAttempt(Method.ForNetworks method, Inquiry inquiry) {
        this.method = method;
        this.scenario = inquiry.scenario();
        this.question = inquiry.question(method);
        Network stated = scenario.network();
        this.network = new Network(
                stated.links(),
                stated.flows().stream()
                        .map(flow -> new Flow(fits.watched(flow.sources()), flow.packet(), flow.route()))
                        .toList(),
                stated.unit());
    }

    @Override
    public Question question() {
        return question;
    }

    @Override
    public Optional<Emission> emission() {
        List<Emission> kinds = scenario.active()
                .filter(source -> !source.sendsBatches())
                .map(source -> source.emission().orElse(source.sendsPackets() ? Emission.EVEN : Emission.FLUID))
                .distinct()
                .toList();
        return kinds.stream().findFirst().filter(unused -> kinds.size() == 1);
    }

    @Override
    public boolean imposesCells() {
        return false;
    }

    @Override
    public Forecast forecast() {
        Forecast own = method.solver().service().forecast(network, question, method.solverOptions());
        return own.then(new Forecast(fits.quality(), fits.errorFactor(), 0));
    }

    @Override
    public Answer solve(Progress progress) {
        ExactLinks exact =
                new InstalledExactLinks(method.plain(), network.links().size(), () -> progress.isCancelled());
        Answer answer = method.solver().service().solve(network, question, method.solverOptions(), exact, progress);
        return new Answer(
                fits.quality().and(answer.quality()),
                Superposed.within(fits.quality(), answer.values()),
                answer.details(),
                Stream.of(fits.notes().stream(), answer.notes().stream(), fluidNote().stream())
                        .flatMap(notes -> notes)
                        .toList());
    }

    /** A fluid of the top priority never waits, which would pass for the delay of its packets. */
    private Optional<String> fluidNote() {
        List<String> fluids = scenario.active()
                .filter(source -> !source.sendsPackets() && source.emission().isEmpty())
                .map(SourceEntry::name)
                .toList();
        return Vetting.named("Taken as fluid, which never waits for a packet to be sent: ", fluids)
                .map(note -> note + " To count that wait, "
                        + (scenario.units().work().isCell()
                                ? "state 'emit: even' or 'emit: poisson'."
                                : "give each source a 'packet', such as 1500 B."));
    }
}
