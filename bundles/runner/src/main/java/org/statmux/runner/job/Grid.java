package org.statmux.runner.job;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.statmux.api.queue.Detail;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.LinkPaths;

/** Every combination of the sweeps' values, with the last sweep changing fastest. With no sweep it has one point. */
public record Grid(List<Axis> axes) {
    public Grid {
        Set<String> paths = new HashSet<>();
        long points = 1;
        for (Axis axis : axes) {
            points *= axis.values().size();
            if (!paths.add(LinkPaths.effect(axis.path()))) {
                throw new BadInputException(axis.origin(), "", "another sweep sets the same thing");
            }
            if (points > Axis.MAX_POINTS) {
                throw new BadInputException(
                        axis.origin(), "", "the grid has more points than the limit of " + Axis.MAX_POINTS);
            }
        }
    }

    int size() {
        return stride(-1);
    }

    List<String> paths() {
        return axes.stream().map(Axis::path).toList();
    }

    /** Returns the corners and the centre, which stand for the whole grid. */
    IntStream landmarks() {
        int centre = IntStream.range(0, axes.size())
                .map(axis -> axes.get(axis).values().size() / 2 * stride(axis))
                .sum();
        IntStream corners = IntStream.range(0, axes.size())
                .map(axis -> (axes.get(axis).values().size() - 1) * stride(axis));
        return IntStream.concat(IntStream.of(0, centre, size() - 1), corners).distinct();
    }

    /** Returns each axis's value at a point. */
    List<Quantity> values(int point) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).values().get(index(point, axis)))
                .toList();
    }

    Map<String, Detail.Quantity> coordinates(int point, Units units) {
        Map<String, Detail.Quantity> coordinates = new LinkedHashMap<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            coordinates.put(axes.get(axis).path(), axes.get(axis).coordinate(index(point, axis), units));
        }
        return coordinates;
    }

    private int index(int point, int axis) {
        return point / stride(axis) % axes.get(axis).values().size();
    }

    private int stride(int axis) {
        return axes.stream()
                .skip(axis + 1L)
                .mapToInt(later -> later.values().size())
                .reduce(1, (a, b) -> a * b);
    }
}
