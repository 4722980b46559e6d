package org.statmux.saddlepoint;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.network.Network;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Cumulant;

/** The likely error and time of an answer. The factors are from comparisons with exact and sampled queues. */
final class ErrorModel {
    private static final double LOSS_ERROR = 3;
    private static final double TAIL_ERROR = 2;
    private static final double STAND_IN_ERROR = 1.5;

    /** With fewer copies of a trace than this, a few measured peaks decide the answer. */
    private static final int MANY_COPIES = 20;

    private static final double FEW_COPIES_ERROR = 10;

    /** The standard deviations to a probability of 1e-6. */
    private static final double TYPICAL_DEVIATIONS = 4.75;

    private static final double MOST_ERROR = 1000;
    private static final double CALLS_PER_LEVEL = 250;
    private static final int LEVELS_FOR_MEANS = 25;

    private ErrorModel() {}

    /** Returns the typical error of taking so many independent parts as Gaussian. */
    static double ofGaussian(double parts) {
        return Math.min(MOST_ERROR, Math.exp(logSkewError(TYPICAL_DEVIATIONS, parts)));
    }

    /** The first term that a Gaussian leaves out of the exponent, for the skewness 1 / √parts of a Poisson count. */
    private static double logSkewError(double deviations, double parts) {
        return deviations * deviations * deviations / (6 * Math.sqrt(parts));
    }

    /**
     * Returns the forecast. A class that is not known exactly counts as far as it has a part in the overflow.
     *
     * @param critical the window that decides the rarest value; asked for only if there is such a class
     */
    static Forecast forecast(CumulantTraffic traffic, Question question, Supplier<Optional<Saddlepoint>> critical) {
        boolean asksLoss = question.asks(Metric.LOSS);
        Forecast own = new Forecast(
                Quality.APPROXIMATION,
                asksLoss ? LOSS_ERROR : TAIL_ERROR,
                seconds(traffic, question),
                asksLoss ? Bias.OVERSTATES : Bias.EITHER);
        if (traffic.classes().stream().noneMatch(ErrorModel::isDoubtful)) {
            return own;
        }
        // Finding that window costs as much as a loss, which the small error of a fitted period does not repay.
        boolean matters = traffic.classes().stream().anyMatch(c -> Double.isFinite(c.parts()) || isMeasured(c));
        Optional<Saddlepoint> point = matters ? critical.get() : Optional.empty();
        double logSkew = 0;
        double standIns = 0;
        double fewCopies = 0;
        int copies = traffic.classes().stream()
                .filter(ErrorModel::isMeasured)
                .mapToInt(sources -> Math.min(sources.count(), MANY_COPIES))
                .sum();
        for (CumulantClass sources : traffic.classes()) {
            double share =
                    point.map(at -> variance(sources, at) / at.variance()).orElse(1.0);
            if (Double.isFinite(sources.parts())) {
                double deviations = point.map(at -> at.tilt() * Math.sqrt(variance(sources, at)))
                        .orElse(TYPICAL_DEVIATIONS);
                double parts = point.map(at -> partsIn(sources, at.seconds())).orElse(sources.parts());
                logSkew += logSkewError(deviations, sources.count() * parts);
            }
            standIns += sources.cumulant().standIn().isPresent() ? share : 0;
            fewCopies += isMeasured(sources) && copies < MANY_COPIES ? share : 0;
        }
        // Half of the variance is as good as all of it.
        double logFew = Math.min(1, 2 * fewCopies) * Math.log(FEW_COPIES_ERROR * LOSS_ERROR / own.errorFactor());
        double logStandIn = Math.min(1, standIns) * Math.log(STAND_IN_ERROR);
        double error = Math.min(MOST_ERROR, own.errorFactor() * Math.exp(logSkew + logFew + logStandIn));
        Bias bias = logSkew > Math.log(own.errorFactor())
                ? Bias.UNDERSTATES
                : logSkew + logFew > Math.log(STAND_IN_ERROR) ? Bias.EITHER : own.bias();
        return new Forecast(Quality.APPROXIMATION, error, own.seconds(), bias);
    }

    /** Returns the forecast for a network. A class that is not known exactly counts in full. */
    static Forecast forecast(Network network, List<FlowTraffic> flows, Question question) {
        CumulantTraffic sources =
                new CumulantTraffic(flows.stream().map(FlowTraffic::sources).toList(), false);
        Forecast plain = forecast(sources, question, Optional::empty);
        double visits = flows.stream()
                .flatMap(flow -> flow.flow().route().stream())
                .mapToDouble(hop -> network.link(hop).queues().size())
                .sum();
        boolean isPlain = visits == flows.size()
                && flows.stream().allMatch(flow -> flow.sizes().isEmpty());
        return new Forecast(
                Quality.APPROXIMATION,
                plain.errorFactor(),
                plain.seconds() * visits / Math.max(1, flows.size()),
                isPlain || sources.classes().stream().anyMatch(ErrorModel::isDoubtful)
                        ? plain.bias()
                        : Bias.OVERSTATES);
    }

    /** A window that outlasts a source's memory holds more parts than an instant: up to its work's mean² / variance. */
    private static double partsIn(CumulantClass sources, double seconds) {
        Cumulant one = sources.cumulant();
        double ofRate = one.variance(seconds) / (seconds * seconds);
        double stretches = one.variance(NetInput.INSTANT) / (NetInput.INSTANT * NetInput.INSTANT) / ofRate;
        return Math.max(
                sources.parts(), Math.min(sources.parts() * stretches, one.meanRate() * one.meanRate() / ofRate));
    }

    private static boolean isDoubtful(CumulantClass sources) {
        return Double.isFinite(sources.parts())
                || sources.cumulant().standIn().isPresent()
                || (isMeasured(sources) && sources.count() < MANY_COPIES);
    }

    private static boolean isMeasured(CumulantClass sources) {
        return Double.isFinite(sources.cumulant().horizon())
                && sources.cumulant().standIn().isEmpty();
    }

    private static double variance(CumulantClass sources, Saddlepoint point) {
        return sources.count()
                * sources.cumulant().at(point.tilt(), point.seconds()).variance();
    }

    private static double seconds(CumulantTraffic traffic, Question question) {
        boolean needsCurve = question.asks(Metric.MEAN_QUEUE)
                || question.asks(Metric.MEAN_DELAY)
                || question.asks(Metric.DELAY_QUANTILE);
        int levels = 2 + question.points(Metric.OVERFLOW).size() + (needsCurve ? LEVELS_FOR_MEANS : 0);
        return levels
                * CALLS_PER_LEVEL
                * traffic.classes().stream()
                        .map(CumulantClass::cumulant)
                        .mapToDouble(Cumulant::cost)
                        .sum();
    }
}
