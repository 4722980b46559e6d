package org.statmux.report.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Scale;
import org.statmux.runner.result.Outcome;

/** The points of a grid of two sweeps, marked by whether they meet the requirements. */
final class AdmissionMap {
    private static final int GREEN = 2;
    private static final int RED = 1;

    private AdmissionMap() {}

    static Optional<Chart> of(Outcome outcome, Sample lead, List<Sample> samples) {
        if (outcome.heading().axes().size() != 2 || outcome.heading().goal().isPresent()) {
            return Optional.empty();
        }
        if (lead.result().answered().orElseThrow().checks().isEmpty()) {
            return Optional.empty();
        }
        List<Variable> axes = List.copyOf(lead.placeIn(Variable::isSwept).keySet());
        List<Sample> points =
                Sample.group(samples, sample -> List.of(sample.method(), sample.placeIn(Variable::isSwept)))
                        .values()
                        .stream()
                        .map(own -> own.get(0))
                        .filter(point -> point.method().equals(lead.method())
                                && point.place().keySet().containsAll(axes))
                        .toList();
        Map<Boolean, List<Curve.Dot>> dots = points.stream()
                .collect(Collectors.partitioningBy(
                        point -> point.result().answered().orElseThrow().meetsAll(),
                        Collectors.mapping(
                                point -> Curve.Dot.at(point.at(axes.get(0)), point.at(axes.get(1))),
                                Collectors.toList())));
        List<Scale> scales = axes.stream()
                .map(axis -> Scales.forVariable(
                        axis, points, outcome.heading().scenario().units()))
                .toList();
        List<Curve> curves = List.of(
                Curve.of("met", Curve.Style.MARKS, dots.getOrDefault(true, List.of()))
                        .withPen(GREEN, 0),
                Curve.of("not met", Curve.Style.MARKS, dots.getOrDefault(false, List.of()))
                        .withPen(RED, 3));
        return Optional.of(Chart.of("Where the targets are met", scales.get(0), scales.get(1), curves)
                .withCaption("By " + lead.method()
                        + (points.stream().allMatch(Sample::isConfirmed) ? "." : ", and not confirmed.")));
    }
}
