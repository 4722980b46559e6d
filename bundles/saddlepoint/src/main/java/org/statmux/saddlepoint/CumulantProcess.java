package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.TrafficClass;

/** Describes each class by the cumulant generating function of its work, which adds over independent sources. */
@Component
public final class CumulantProcess implements ArrivalProcess<CumulantTraffic> {
    /** By how much an emission that is taken as the nearest one widens the error. */
    private static final double NEAREST_EMISSION_ERROR = 3;

    @Override
    public Description description() {
        return Description.of("cumulant", "Adds up the cumulant of each source's work, in windows of every length")
                .withFeatures(Feature.CLASSES)
                .withPriority(10);
    }

    @Override
    public Class<CumulantTraffic> produces() {
        return CumulantTraffic.class;
    }

    /** The solver's forecast covers the error of stand-ins, since it depends on the question. */
    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        boolean followed = mix.classes().stream().noneMatch(CumulantProcess::isTakenAsNearest);
        return followed
                ? Forecast.of(Quality.EXACT, 0)
                : new Forecast(Quality.APPROXIMATION, NEAREST_EMISSION_ERROR, 0);
    }

    @Override
    public Arrivals<CumulantTraffic> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        requireMoreThanOneTrace(mix);
        List<CumulantClass> classes = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        boolean isInCells = link.unit().isCell() && !mix.classes().isEmpty();
        boolean hasCells = false;
        for (TrafficClass sources : mix.classes()) {
            progress.checkCancelled();
            CumulantClass described = ClassCumulants.of(sources, link);
            classes.add(described);
            described.cumulant().standIn().ifPresent(words -> remarks.add("'" + sources.name() + "' " + words));
            if (isTakenAsNearest(sources)) {
                Emission stated = sources.emission().orElseThrow();
                remarks.add("'" + sources.name() + "' states emit: " + stated.word() + ", which is taken as "
                        + (stated == Emission.EVEN ? "a fluid" : "Poisson cells"));
            }
            isInCells = isInCells && ClassCumulants.isInCells(sources, described);
            hasCells |= described.cumulant() instanceof PoissonCells;
        }
        CumulantTraffic traffic = new CumulantTraffic(classes, isInCells);
        if (link.service().scv() > 0 && traffic.jumpRate() > 0) {
            throw new DeclinedException("it serves work at a constant rate, but link.service makes the time for a cell"
                    + " vary; give the batches random sizes instead");
        }
        Arrivals<CumulantTraffic> arrivals = Arrivals.of(
                        traffic,
                        remarks.isEmpty() ? Quality.EXACT : Quality.APPROXIMATION,
                        hasCells && isInCells ? Emission.POISSON : Emission.FLUID)
                .followingStatedEmission();
        if (link.service().scv() > 0) {
            arrivals = arrivals.withNote("A fluid is served at a constant rate, so link.service is ignored.");
        }
        return remarks.isEmpty() ? arrivals : arrivals.withNote(summary(remarks));
    }

    private static boolean isTakenAsNearest(TrafficClass sources) {
        Optional<Emission> stated = sources.emission();
        return stated.isPresent() && (stated.get() == Emission.EVEN || stated.get() == Emission.SLOTTED);
    }

    static void requireMoreThanOneTrace(Mix mix) {
        if (mix.classes().size() == 1) {
            TrafficClass only = mix.classes().get(0);
            if (only.count() == 1
                    && only.traffic().faithfulView(Recording.class).isPresent()) {
                throw new DeclinedException("source '" + only.name() + "' is one copy of a trace alone, which is a"
                        + " single path and no sum of random windows; it needs several copies, or other traffic");
            }
        }
    }

    /** One note, however many classes there are. */
    static String summary(List<String> remarks) {
        int shown = 2;
        int others = remarks.size() - shown;
        return remarks.stream().limit(shown).collect(Collectors.joining("; source ", "Source ", ""))
                + (others > 0 ? "; and so on for " + others + " more." : ".");
    }
}
