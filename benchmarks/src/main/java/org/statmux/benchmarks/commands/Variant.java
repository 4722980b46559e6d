package org.statmux.benchmarks.commands;

/** A scenario of any size, with COUNT for the copies in a class and SERVERS for a quarter of them. */
enum Variant {
    VOICE("voice", Parts.LINK, Parts.VOICE, true, ""),
    VOICE_INFINITE("voice, infinite buffer", Parts.LINK, Parts.VOICE, false, ""),
    TWO_CLASSES("two classes", Parts.LINK, Parts.VOICE + Parts.FAX, true, ""),
    ERLANG(
            "Erlang periods",
            Parts.LINK,
            Parts.VOICE.replace("352 ms", "{distribution: erlang, mean: 352 ms, stages: 2}"),
            true,
            ""),
    COLD_START("over time, cold start", Parts.LINK, Parts.VOICE, false, "times: [1, 5]\ninitial: {active: {voice: 0}}"),
    OVER_TIME("over time, finite buffer", Parts.LINK, Parts.VOICE, true, "times: [1, 5]"),
    WITH_DATA("voice and data", Parts.LINK, Parts.VOICE + Parts.DATA, true, ""),
    WITH_DATA_INFINITE("the same, infinite buffer", Parts.LINK, Parts.VOICE + Parts.DATA, false, ""),
    GEOMETRIC("geometric periods", Parts.SERVERS, Parts.TALK, true, ""),
    HYPEREXPONENTIAL(
            "hyperexponential periods",
            Parts.SERVERS,
            Parts.TALK.replace("12", "{distribution: hyperexponential, mean: 12, scv: 5}"),
            true,
            ""),
    /** No value is rare, so the time of a simulation does not depend on which of them is the rarest. */
    FULL_LOAD("voice, load 1", "load: 1, cell: 48 B", Parts.VOICE, true, "metrics: [loss, overflow, mean-queue]");

    private static final class Parts {
        static final String LINK = "load: 0.9, cell: 48 B";
        static final String SERVERS = "capacity: SERVERS";
        static final String VOICE =
                "{name: voice, model: on-off, count: COUNT, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}";
        static final String FAX =
                ", {name: fax, model: on-off, count: COUNT, peak: 150 kb/s, on-period: 100 ms, off-period: 1 s}";
        static final String DATA =
                ", {name: data, model: poisson, count: COUNT, rate: 6.6667, batch: {distribution: geometric, mean: 5}}";

        /** One cell in each slot, for the methods that need a whole number of servers. */
        static final String TALK = "{name: talk, model: on-off, count: COUNT, peak: 1, on-period: 12, off-period: 45}";
    }

    final String words;
    final String link;
    final String sources;
    final boolean hasBuffer;
    final String more;

    Variant(String words, String link, String sources, boolean hasBuffer, String more) {
        this.words = words;
        this.link = link;
        this.sources = sources;
        this.hasBuffer = hasBuffer;
        this.more = more;
    }
}
