package org.statmux.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.statmux.benchmarks.measure.Machine;

/** One problem, as statmux and a peer each take it. */
interface Contest {
    /** One way to set the peer, and the command that runs it so. */
    record Setting(String name, ProcessBuilder driver) {}

    /** The peer is not on this machine; the message says how to supply it. */
    final class PeerMissing extends RuntimeException {
        PeerMissing(String remedy) {
            super(remedy);
        }
    }

    /** Returns the peer's settings that are worth a try, with any files that they need put in the scratch folder. */
    List<Setting> settings(Path scratch) throws IOException;

    /** Answers with statmux, starting from plain numbers, as the peer does. */
    Reading solve();

    static String driver(String name) {
        return Machine.checkout().resolve("benchmarks/peers").resolve(name).toString();
    }

    static ProcessBuilder command(Stream<?> words) {
        return new ProcessBuilder(words.map(String::valueOf).toList());
    }
}
