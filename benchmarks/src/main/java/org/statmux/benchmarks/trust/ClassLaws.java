package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.TrafficClass;

/** The classes' values add up to the total: losses by the work offered, and mean delays by the work carried. */
record ClassLaws(Answer answer, List<TrafficClass> classes) {
    private static final Point LOSS = Point.of(Metric.LOSS);
    private static final Point DELAY = Point.of(Metric.MEAN_DELAY);

    /** Returns a sentence for each law that is broken. */
    List<String> broken() {
        // An approximation solves no queue, so it need not keep the balance of the carried work.
        Optional<String> delays = isApproximate(DELAY).orElse(true)
                ? Optional.empty()
                : addsUp(DELAY, loss -> Range.of(answer, loss).complement());
        return Stream.of(addsUp(LOSS, loss -> Range.of(1)), delays)
                .flatMap(Optional::stream)
                .toList();
    }

    /** Takes the share of the offered work that counts, for the point of a loss. */
    private Optional<String> addsUp(Point total, Function<Point, Range> share) {
        List<TrafficClass> busy =
                classes.stream().filter(each -> each.meanRate() > 0).toList();
        if (busy.isEmpty() || !busy.stream().allMatch(each -> areAlike(total, total.ofClass(each.name())))) {
            return Optional.empty();
        }
        double offered = busy.stream().mapToDouble(TrafficClass::meanRate).sum();
        Range parts = busy.stream()
                .map(each -> Range.of(answer, total.ofClass(each.name()))
                        .times(share.apply(LOSS.ofClass(each.name())))
                        .times(Range.of(each.meanRate() / offered)))
                .reduce(Range::plus)
                .orElseThrow();
        Range whole = Range.of(answer, total).times(share.apply(LOSS));
        return parts.misses(whole)
                ? Optional.of("the classes' " + Agreement.name(total) + " adds up to " + parts + ", not " + whole)
                : Optional.empty();
    }

    /** An approximation that stands in for one value of a sample need not fit the others. */
    private boolean areAlike(Point one, Point other) {
        Optional<Boolean> isRough = isApproximate(one);
        return isRough.isPresent() && isRough.equals(isApproximate(other));
    }

    private Optional<Boolean> isApproximate(Point point) {
        return answer.find(point).map(value -> value.quality().orElse(answer.quality()) == Quality.APPROXIMATION);
    }
}
