package org.statmux.testkit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.View;
import org.statmux.api.traffic.WorkVariance;

/** What each faithful view of a source says of its variances, by the view's name. */
record StatedVariances(Traffic traffic) {
    private static final List<Class<? extends View>> MODELS =
            List.of(OnOffPeriods.class, MarkovRate.class, RenewalKernel.class, BatchMatrices.class);

    Map<String, RateMoments> ofRate() {
        return byView(RateMoments.class);
    }

    /** Returns Var A(t). A view that only assumes a shape for it, as moments and stand-ins do, is left out. */
    Map<String, Double> ofWork(double seconds) {
        Map<String, Double> variances = new LinkedHashMap<>();
        overTime()
                .filter(view -> seconds <= view.horizon())
                .ifPresent(view -> variances.put("WorkVariance", view.variance(seconds)));
        byView(Cumulant.class).forEach((name, cumulant) -> {
            if (cumulant.standIn().isEmpty() && !cumulant.hasHeavyJumps()) {
                variances.put(name, cumulant.at(0, seconds).variance());
            }
        });
        return variances;
    }

    /** Returns the variance over time, unless it is just the one that is assumed for the moments. */
    Optional<WorkVariance> overTime() {
        Optional<WorkVariance> assumed =
                view(traffic, RateMoments.class).flatMap(moments -> view(Traffic.of(moments), WorkVariance.class));
        return view(traffic, WorkVariance.class).filter(view -> !assumed.equals(Optional.of(view)));
    }

    /** Returns the source's view of a type, and the one that follows from each of its models alone. */
    private <V extends View> Map<String, V> byView(Class<V> type) {
        Map<String, V> views = new LinkedHashMap<>();
        view(traffic, type).ifPresent(own -> views.put(type.getSimpleName(), own));
        for (Class<? extends View> model : MODELS) {
            view(traffic, model)
                    .flatMap(alone -> view(Traffic.of(alone), type))
                    .ifPresent(derived -> views.put(model.getSimpleName(), derived));
        }
        return views;
    }

    private static <V extends View> Optional<V> view(Traffic traffic, Class<V> type) {
        return Expectations.unlessDeclined(() -> traffic.faithfulView(type)).flatMap(view -> view);
    }
}
