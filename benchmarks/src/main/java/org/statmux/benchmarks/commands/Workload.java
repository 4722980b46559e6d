package org.statmux.benchmarks.commands;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A method at its usual size.
 *
 * @param method the method
 * @param variant the sources and what is asked of them
 * @param count the copies in each class
 * @param buffer the buffer in cells; if the scenario has none, the highest level
 * @param bySources what the algorithm needs for ten times the sources
 * @param byBuffer what it needs for ten times the buffer
 */
record Workload(String method, Variant variant, int count, int buffer, Growth bySources, Growth byBuffer) {
    /** The factors by which time and memory grow. */
    record Growth(double time, double memory) {
        static final Growth NONE = new Growth(1, 1);
        static final Growth LOGARITHM = new Growth(2, 2);
        static final Growth LINEAR = new Growth(10, 10);
        static final Growth SQUARE = new Growth(100, 10);

        /** Dense matrices with a row for each source. */
        static final Growth CUBE = new Growth(1000, 100);

        /** Dense matrices with a row for each pair of counts. */
        static final Growth CUBE_OF_PAIRS = new Growth(1e6, 1e4);

        /** A simulation has as many more events, and at a load of 1 its queue forgets with the square of the buffer. */
        static final Growth EVENTS = new Growth(10, 1);

        static final Growth RELAXATION = new Growth(100, 1);
    }

    static final List<Workload> ALL = List.of(
            new Workload("fluid/spectral", Variant.VOICE, 300, 200, Growth.CUBE, Growth.NONE),
            new Workload("fluid/spectral", Variant.VOICE_INFINITE, 1000, 200, Growth.SQUARE, Growth.NONE),
            new Workload("fluid/spectral", Variant.TWO_CLASSES, 8, 200, Growth.CUBE_OF_PAIRS, Growth.NONE),
            new Workload("fluid/spectral", Variant.ERLANG, 4, 200, Growth.CUBE_OF_PAIRS, Growth.LOGARITHM),
            new Workload("fluid/spectral", Variant.COLD_START, 100, 200, Growth.SQUARE, Growth.NONE),
            new Workload("fluid/spectral", Variant.OVER_TIME, 6, 20, Growth.CUBE, Growth.LOGARITHM),
            new Workload("descriptor/asymptotic", Variant.TWO_CLASSES, 100, 200, Growth.NONE, Growth.NONE),
            new Workload("ou/diffusion", Variant.TWO_CLASSES, 100, 200, Growth.NONE, Growth.NONE),
            new Workload("ou/max-variance", Variant.TWO_CLASSES, 100, 200, Growth.NONE, Growth.NONE),
            new Workload("bmmpp/mg1", Variant.WITH_DATA, 15, 200, Growth.CUBE, Growth.LINEAR),
            new Workload("bmmpp/mg1", Variant.WITH_DATA_INFINITE, 10, 200, Growth.CUBE, Growth.LINEAR),
            new Workload("bmmpp2/mg1", Variant.WITH_DATA, 100, 200, Growth.LINEAR, Growth.LINEAR),
            new Workload("dbmap/slotted", Variant.WITH_DATA, 15, 200, Growth.CUBE, Growth.LINEAR),
            new Workload("dbmap/slotted", Variant.WITH_DATA_INFINITE, 10, 200, Growth.CUBE, Growth.LINEAR),
            new Workload("dbmap2/slotted", Variant.WITH_DATA, 100, 200, Growth.LINEAR, Growth.LINEAR),
            new Workload("mrp/embedded", Variant.GEOMETRIC, 8, 100, Growth.CUBE, Growth.SQUARE),
            new Workload("mrp-aggregate/embedded", Variant.HYPEREXPONENTIAL, 8, 100, Growth.CUBE, Growth.SQUARE),
            new Workload("paths/simulation", Variant.FULL_LOAD, 20, 200, Growth.EVENTS, Growth.RELAXATION),
            new Workload("paths/simulation:emit=even", Variant.FULL_LOAD, 20, 200, Growth.EVENTS, Growth.RELAXATION));

    private static final int LEVELS = 10;

    /** What can grow. */
    enum Size {
        SOURCES,
        BUFFER,
        LEVELS
    }

    /** Returns the most growth that the algorithm needs; each level may cost as much again. */
    Growth needs(Size grown) {
        return switch (grown) {
            case SOURCES -> bySources;
            case BUFFER -> byBuffer;
            case LEVELS -> Growth.LINEAR;
        };
    }

    /** Returns the scenario with these sizes ten times the usual, at the same load. */
    String scenario(Set<Size> grown) {
        int copies = count * factor(grown, Size.SOURCES);
        int cells = buffer * factor(grown, Size.BUFFER);
        int levels = LEVELS * factor(grown, Size.LEVELS);
        return """
                link: {%s%s}
                sources: [%s]
                methods: ["%s"]
                levels: %s
                %s
                """.formatted(
                        variant.link.replace("SERVERS", String.valueOf(copies / 4)),
                        variant.hasBuffer ? ", buffer: " + cells : "",
                        variant.sources.replace("COUNT", String.valueOf(copies)),
                        method,
                        IntStream.range(0, levels)
                                .mapToObj(i -> (double) i * cells / levels)
                                .toList(),
                        variant.more);
    }

    private static int factor(Set<Size> grown, Size size) {
        return grown.contains(size) ? 10 : 1;
    }
}
