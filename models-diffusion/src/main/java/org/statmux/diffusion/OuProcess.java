package org.statmux.diffusion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Arrivals;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.model.GaussianTraffic.Activity;
import org.statmux.api.model.GaussianTraffic.GaussianClass;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.numerics.linear.Matrices;

/** Replaces each class by a Gaussian process; for an exponential on-off class, an Ornstein-Uhlenbeck process. */
@Component
public final class OuProcess implements ArrivalProcess<GaussianTraffic> {
    @Override
    public Description description() {
        return Description.of("ou", "Replaces each class by a Gaussian process with the same mean and variance")
                .withFeatures(Feature.FLUID_SERVICE)
                .withCitation("Ren and Kobayashi 1993")
                .withPriority(10);
    }

    @Override
    public Class<GaussianTraffic> produces() {
        return GaussianTraffic.class;
    }

    /** The solvers' forecasts cover the error of taking the traffic as Gaussian, since it depends on the question. */
    @Override
    public Forecast forecast(Mix mix, Link link, Parameters options) {
        return new Forecast(Quality.APPROXIMATION, 1, 0);
    }

    @Override
    public Arrivals<GaussianTraffic> superpose(Mix mix, Link link, Parameters options, Progress progress) {
        List<GaussianClass> classes =
                mix.classes().stream().map(OuProcess::describe).toList();
        Arrivals<GaussianTraffic> arrivals =
                Arrivals.of(new GaussianTraffic(classes), Quality.APPROXIMATION, Emission.FLUID);
        for (GaussianClass source : classes) {
            if (source.work().isPresent() && WorkShape.of(source).kind() == WorkShape.Kind.ONE_TIME_SCALE) {
                arrivals = arrivals.withNote("One time scale stands for source '" + source.name() + "'.");
            }
        }

        return arrivals;
    }

    private static GaussianClass describe(TrafficClass source) {
        Traffic traffic = source.traffic();
        Optional<RateMoments> moments = traffic.faithfulView(RateMoments.class);
        Optional<WorkVariance> work = ChainVariance.of(traffic).or(() -> traffic.faithfulView(WorkVariance.class));
        if (work.isEmpty()
                && moments.filter(rate -> rate.variance() > 0 && rate.decay() == 0)
                        .isPresent()) {
            throw new DeclinedException(
                    "source '" + source.name() + "' has periods of infinite variance, so its rate has no time scale");
        }
        if (work.isEmpty() && moments.isEmpty()) {
            work = Optional.of(traffic.view(WorkVariance.class)
                    .orElseThrow(() -> new DeclinedException("source '" + source.name()
                            + "' gives no variance for its work,"
                            + " as when its batches have infinite variance or it has over " + ChainVariance.MAX_STATES
                            + " phases")));
        }
        Optional<RenewalKernel> kernel = traffic.faithfulView(RenewalKernel.class);
        return new GaussianClass(
                source.name(),
                source.count(),
                traffic.meanRate(),
                traffic.peakRate(),
                parts(traffic),
                work.map(variance -> WorkShape.of(traffic, variance)),
                () -> traffic.view(RateMoments.class),
                kernel.map(OuProcess::activity));
    }

    /**
     * Returns the independent parts of one source. If it states none, a rate that is never negative counts as mean² /
     * variance of them, which is the mean number in progress for Poisson sessions.
     */
    private static double parts(Traffic traffic) {
        Optional<RenewalKernel> kernel = traffic.faithfulView(RenewalKernel.class);
        if (kernel.isPresent()) {
            return kernel.get().parts();
        }
        boolean isPoisson = traffic.faithfulView(BatchMatrices.class)
                .filter(batches -> batches.phases() == 1)
                .isPresent();
        double ofMoments = traffic.faithfulView(RateMoments.class)
                .filter(rate -> rate.variance() > 0)
                .map(rate -> Math.max(1, rate.meanRate() * rate.meanRate() / rate.variance()))
                .orElse(1.0);
        return traffic.parts().orElse(isPoisson ? Double.POSITIVE_INFINITY : ofMoments);
    }

    private static Activity activity(RenewalKernel kernel) {
        double[] rates = kernel.rates();
        double[] stationary = kernel.stationary();
        double[] weights = new double[rates.length];
        Arrays.setAll(weights, i -> rates[i] > 0 ? stationary[i] : 0);
        double share = Matrices.sum(weights);
        Arrays.setAll(weights, i -> share > 0 ? weights[i] / share : 0);
        double mean = Matrices.dot(weights, rates);
        double variance = Matrices.dot(
                weights,
                Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).toArray());
        return new Activity(mean, variance, Arrays.stream(rates).anyMatch(rate -> rate == 0));
    }
}
