package org.statmux.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.numerics.slots.WholeDistribution;
import org.statmux.simulation.traffic.Inflow;

/** Hands every source to the simulator as it is, and settles how each gives out its work. */
@Component
public final class PathsProcess implements ArrivalProcess<Paths> {
    static final Parameter<String> EMIT = Parameter.choice(
            "emit",
            "how sources with a rate give out their work, unless they say",
            "fluid",
            "even",
            "poisson",
            "slotted");

    @Override
    public Description description() {
        return Description.of("paths", "Draws every source's own sample paths, and replays traces")
                .withParameters(EMIT)
                .withQuality(Quality.EXACT)
                .withFeatures(Feature.CLASSES)
                .withPriority(10);
    }

    @Override
    public Class<Paths> produces() {
        return Paths.class;
    }

    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        boolean standsIn = mix.classes().stream()
                .anyMatch(source -> pathOf(source).standIn().isPresent());
        return standsIn ? new Forecast(Quality.APPROXIMATION, 3, 0) : Forecast.of(Quality.EXACT, 0);
    }

    @Override
    public Arrivals<Paths> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        List<SamplePath> paths =
                mix.classes().stream().map(PathsProcess::pathOf).toList();
        Emission usual = usualEmission(mix, options);
        List<Inflow> inflows = new ArrayList<>();
        List<String> standIns = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            TrafficClass source = mix.classes().get(i);
            Emission emission = source.emission().orElse(usual);
            if (emission != Emission.FLUID) {
                link.requireCells();
            }
            if (usual == Emission.SLOTTED && emission != usual) {
                throw new DeclinedException(source.name() + " states emit: " + emission.word()
                        + ", but in slotted time every source is slotted; give all the sources the same emit");
            }
            inflows.add(Inflow.of(source, paths.get(i), emission, link.capacity()));
            paths.get(i).standIn().ifPresent(words -> standIns.add(source.name() + " " + words + "."));
        }
        List<Emission> emissions = inflows.stream()
                .filter(inflow -> !Inflow.bringsBatches(inflow.model()))
                .map(Inflow::emission)
                .distinct()
                .toList();
        Paths model = new Paths(inflows, inCells(inflows, emissions, usual, link));
        Quality quality = standIns.isEmpty() ? Quality.EXACT : Quality.APPROXIMATION;
        Arrivals<Paths> arrivals = Arrivals.of(model, quality, emissions.size() == 1 ? emissions.get(0) : usual)
                .followingStatedEmission();
        for (String note : Stream.concat(standIns.stream(), notes(model, emissions, link).stream())
                .toList()) {
            arrivals = arrivals.withNote(note);
        }
        return arrivals;
    }

    static SamplePath pathOf(TrafficClass source) {
        Traffic traffic = source.traffic();
        return traffic.faithfulView(SamplePath.class)
                .or(() -> traffic.view(SamplePath.class))
                .orElseThrow(() -> new DeclinedException(source.name() + " offers nothing that a sample path follows"
                        + " from; it needs periods, a Markov chain, batches, a trace, or moments with a time scale"));
    }

    /** Slots belong to the link, so one slotted source makes them the rule. */
    private static Emission usualEmission(Mix mix, Parameters options) {
        boolean slotted =
                mix.classes().stream().anyMatch(source -> source.emission().equals(Optional.of(Emission.SLOTTED)));
        return slotted ? Emission.SLOTTED : Emission.valueOf(options.get(EMIT).toUpperCase(Locale.ROOT));
    }

    private static boolean inCells(List<Inflow> inflows, List<Emission> emissions, Emission usual, Link link) {
        if (!link.unit().isCell()
                || emissions.contains(Emission.FLUID)
                || (inflows.isEmpty() && usual == Emission.FLUID)) {
            return false;
        }
        boolean wholeBatches = inflows.stream()
                .allMatch(inflow -> inflow.model() instanceof BatchMatrices
                        && inflow.distributions().allMatch(WholeDistribution::isWhole));
        return wholeBatches
                || !emissions.isEmpty()
                || usual != Emission.FLUID
                || link.service().variance() > 0;
    }

    private static List<String> notes(Paths model, List<Emission> emissions, Link link) {
        List<String> notes = new ArrayList<>();
        if (emissions.size() > 1) {
            notes.add("The sources give out their work in different ways: "
                    + model.inflows().stream()
                            .filter(inflow -> !Inflow.bringsBatches(inflow.model()))
                            .map(inflow ->
                                    inflow.name() + " " + inflow.emission().word())
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (emissions.contains(Emission.FLUID)
                && !model.inflows().stream().allMatch(Inflow::isFluid)
                && link.unit().isCell()) {
            notes.add("Fluid sources share the link with cells or batches, so all work is served as a fluid;"
                    + " emit=even simulates the link cell by cell.");
        }
        for (Inflow inflow : model.inflows()) {
            boolean fractional = inflow.model() instanceof Recording
                    || (inflow.model() instanceof BatchMatrices
                            && !inflow.distributions().allMatch(WholeDistribution::isWhole));
            if (model.inCells() && fractional && model.loneRecording().isEmpty()) {
                notes.add("A batch of " + inflow.name() + " that is no whole number of cells is rounded up or down at"
                        + " random, so that the mean is kept.");
            }
        }
        return notes;
    }
}
