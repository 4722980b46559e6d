package org.statmux.benchmarks.commands;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A method at its usual size.
 *
 * @param method the method
 * @param variant what sets this apart from the method's other workloads; may be empty
 * @param sources the sources
 * @param count the copies in each class
 * @param buffer the buffer in cells; if the scenario has none, the highest level
 */
record Workload(String method, String variant, Sources sources, int count, int buffer) {
    static final String INFINITE = "infinite buffer";
    static final String TRANSIENT = "at two times";

    static final List<Workload> ALL = List.of(
            new Workload("fluid/spectral", "", Sources.VOICE, 100, 200),
            new Workload("fluid/spectral", INFINITE, Sources.VOICE, 100, 200),
            new Workload("fluid/spectral", "two classes", Sources.TWO_CLASSES, 6, 200),
            new Workload("fluid/spectral", "Erlang periods", Sources.ERLANG, 4, 200),
            new Workload("fluid/spectral", TRANSIENT, Sources.VOICE, 10, 200),
            new Workload("descriptor/asymptotic", "", Sources.TWO_CLASSES, 100, 200),
            new Workload("ou/diffusion", "", Sources.TWO_CLASSES, 100, 200),
            new Workload("ou/max-variance", "", Sources.TWO_CLASSES, 100, 200),
            new Workload("bmmpp/mg1", "", Sources.VOICE_AND_DATA, 10, 200),
            new Workload("bmmpp/mg1", INFINITE, Sources.VOICE_AND_DATA, 10, 200),
            new Workload("bmmpp2/mg1", "", Sources.VOICE_AND_DATA, 100, 200),
            new Workload("dbmap/slotted", "", Sources.VOICE_AND_DATA, 10, 200),
            new Workload("dbmap/slotted", INFINITE, Sources.VOICE_AND_DATA, 10, 200),
            new Workload("dbmap2/slotted", "", Sources.VOICE_AND_DATA, 100, 200),
            new Workload("mrp/embedded", "", Sources.SLOTTED, 4, 40),
            new Workload("mrp-aggregate/embedded", "", Sources.SLOTTED, 10, 40),
            new Workload("paths/simulation", "", Sources.VOICE, 20, 200),
            new Workload("paths/simulation:emit=even", "", Sources.VOICE, 20, 200));

    private static final int LEVELS = 10;

    /** What can grow. */
    enum Size {
        SOURCES,
        BUFFER,
        LEVELS
    }

    /** The sources, with COUNT for the copies in a class. */
    enum Sources {
        VOICE(voice("352 ms")),
        ERLANG(voice("{distribution: erlang, mean: 352 ms, stages: 2}")),
        TWO_CLASSES(voice("352 ms")
                + ", {name: fax, model: on-off, count: COUNT, peak: 150 kb/s, on-period: 100 ms, off-period: 1 s}"),
        VOICE_AND_DATA(
                voice("352 ms")
                        + ", {name: data, model: poisson, count: COUNT, rate: 6.6667, batch: {distribution: geometric, mean: 5}}"),
        /** One cell in each slot, for the methods that need a whole number of servers. */
        SLOTTED("{name: talk, model: on-off, count: COUNT, peak: 1, on-period: 11.77, off-period: 50}");

        private final String yaml;

        Sources(String yaml) {
            this.yaml = yaml;
        }

        private static String voice(String onPeriod) {
            return "{name: voice, model: on-off, count: COUNT, peak: 64 kb/s, on-period: %s, off-period: 650 ms}"
                    .formatted(onPeriod);
        }
    }

    String name() {
        return variant.isEmpty() ? method : method + ", " + variant;
    }

    /** Returns the scenario with these sizes ten times the usual, at the same load. */
    String scenario(Set<Size> grown) {
        int copies = count * factor(grown, Size.SOURCES);
        int cells = buffer * factor(grown, Size.BUFFER);
        int levels = LEVELS * factor(grown, Size.LEVELS);
        String link = sources == Sources.SLOTTED
                ? "capacity: " + (count + 3) / 4 * factor(grown, Size.SOURCES)
                : "load: 0.9, cell: 48 B";
        return """
                link: {%s%s}
                sources: [%s]
                methods: ["%s"]
                levels: %s
                %s
                """.formatted(
                        link,
                        variant.equals(INFINITE) ? "" : ", buffer: " + cells,
                        sources.yaml.replace("COUNT", String.valueOf(copies)),
                        method,
                        IntStream.range(0, levels)
                                .mapToObj(i -> (double) i * cells / levels)
                                .toList(),
                        variant.equals(TRANSIENT) ? "times: [1, 5]" : "");
    }

    private static int factor(Set<Size> grown, Size size) {
        return grown.contains(size) ? 10 : 1;
    }
}
