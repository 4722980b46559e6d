package org.statmux.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.Machine;
import org.statmux.benchmarks.measure.Program;
import org.statmux.benchmarks.measure.Stopwatch;
import org.statmux.formats.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures statmux beside its peers. */
@Command(
        name = "peers",
        description = {
            "Measures statmux beside other tools, and prints each ratio beside its target.",
            "",
            "Each peer runs with several settings, and only those count whose answer is statmux's: within 1e-6, or for"
                    + " a simulation within three standard errors. The fastest setting runs twice more, and its best"
                    + " time is divided by statmux's median in a warm JVM. Neither side's start-up counts. The"
                    + " simulations are compared by their time for each cell or packet.",
            "",
            "It fetches nothing. BuTools needs python3 with NumPy and SciPy, Q-MAM needs Octave, and ns-3 needs Debian's"
                    + " libns3-dev, libgsl-dev and g++. A peer that is missing is skipped. It exits with 1 if a target"
                    + " is missed, the answers differ or a peer fails.",
            ""
        })
public final class SideBySide implements Callable<Integer> {
    private static final double WARM_SECONDS = 2.5;

    /** A line of the table. */
    enum Row {
        THOUSAND("1,000 on-off sources, four levels", "BuTools", 2000),
        KOSTEN("Kosten's two classes", "BuTools", 40),
        CHAIN("a general 500-state Markov fluid", "BuTools", 1),
        MMPP("MMPP/D/1, 20 calls at load 0.7", "Q-MAM", 20),
        SIMULATION("20 calls simulated, one thread, per cell", "ns-3", 50),
        FIFO("Poisson packets in one queue, delays", "BuTools", 0),
        PRIORITY("Poisson packets by priority, delays", "BuTools", 0),
        BURSTY_FIFO("on-off Poisson packets in one queue, simulated", "BuTools", 0),
        BURSTY_PRIORITY("on-off Poisson packets by priority, simulated", "BuTools", 0),
        BRANCH("three priorities simulated, one thread, per packet", "ns-3", 40),
        PATH("two hops simulated, one thread, per packet", "ns-3", 0);

        final String work;
        final String peer;
        /** The least ratio of the times; 0 if the answers need only agree. */
        final int target;

        Row(String work, String peer, int target) {
            this.work = work;
            this.peer = peer;
            this.target = target;
        }

        String targetText() {
            return target > 0 ? Figures.factor(target) : "agree";
        }
    }

    @Option(names = "--butools", paramLabel = "DIR", description = "A checkout of ghorvath78/butools.")
    private Optional<Path> butools = Optional.empty();

    @Option(
            names = "--qmam",
            paramLabel = "DIR",
            description = "A checkout of imperial-qore/line-solver, for its Q-MAM.")
    private Optional<Path> qmam = Optional.empty();

    @Parameters(paramLabel = "ROW", description = "Any of ${COMPLETION-CANDIDATES}, in either case; by default all.")
    private List<Row> rows = List.of(Row.values());

    private final TextTable table = new TextTable(1).add("work", "peer", "peer's time", "statmux", "ratio", "target");
    private final List<String> skipped = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Path scratch = Files.createDirectories(Machine.checkout().resolve("benchmarks/target/peers"));
        boolean holds = true;
        for (Row row : rows) {
            try {
                holds &= compare(row, scratch);
            } catch (Contest.PeerMissing missing) {
                skipped.add("Skipped " + row.peer + ": " + missing.getMessage() + ".");
                addWithoutRatio(row, "skipped");
            } catch (Program.Failure failure) {
                System.err.println(row.peer + " failed: " + failure.getMessage());
                addWithoutRatio(row, "FAILED");
                holds = false;
            }
        }
        System.out.println(table.render(""));
        System.out.println(
                skipped.isEmpty()
                        ? "No peer was skipped."
                        : skipped.stream().distinct().collect(Collectors.joining("\n")));
        return holds ? 0 : 1;
    }

    private Contest contest(Row row) {
        return switch (row) {
            case THOUSAND -> FluidContest.thousandSources(butools);
            case KOSTEN -> FluidContest.kosten(butools);
            case CHAIN -> FluidContest.generalChain(butools);
            case MMPP -> new CellContest(qmam);
            case SIMULATION -> new SimulationContest();
            case FIFO -> new PacketContest(butools, false, false);
            case PRIORITY -> new PacketContest(butools, true, false);
            case BURSTY_FIFO -> new PacketContest(butools, false, true);
            case BURSTY_PRIORITY -> new PacketContest(butools, true, true);
            case BRANCH -> NetworkContest.priorities();
            case PATH -> NetworkContest.twoHops();
        };
    }

    /** Returns whether the answers agree and the target is met. */
    private boolean compare(Row row, Path scratch) throws IOException {
        Contest contest = contest(row);
        List<Contest.Setting> settings = contest.settings(scratch);
        Reading own = contest.solve();
        System.out.println(row.work);
        Optional<Trial> fastest = fastestThatAgrees(settings, own);
        show("statmux", own.text());
        if (fastest.isEmpty()) {
            System.out.println();
            addWithoutRatio(row, "ANSWERS DIFFER");
            return false;
        }
        Trial best = fastest.get();
        show(row.peer, best.reading().text());
        show("timed with " + best.setting().name(), best.version());
        System.out.println();
        double peer = Stream.of(best, Trial.of(best.setting()), Trial.of(best.setting()))
                .mapToDouble(Trial::cost)
                .min()
                .orElseThrow();
        double statmux = Stopwatch.warmMedian(contest::solve, WARM_SECONDS) / own.units();
        boolean met = peer / statmux >= row.target;
        table.add(
                row.work,
                row.peer,
                Figures.time(peer),
                Figures.time(statmux),
                Figures.factor(peer / statmux),
                row.targetText(),
                met ? "met" : "MISSED");
        return met;
    }

    private static Optional<Trial> fastestThatAgrees(List<Contest.Setting> settings, Reading own) {
        List<Trial> agreeing = new ArrayList<>();
        for (Contest.Setting setting : settings) {
            Trial trial = Trial.of(setting);
            if (own.agreesWith(trial.reading())) {
                agreeing.add(trial);
                show(setting.name(), "agrees, " + Figures.time(trial.cost()));
            } else {
                show(setting.name(), "differs: " + trial.reading().text());
            }
        }
        return agreeing.stream().min(Comparator.comparingDouble(Trial::cost));
    }

    private void addWithoutRatio(Row row, String why) {
        table.add(row.work, row.peer, "", "", "", row.targetText(), why);
    }

    private static void show(String label, String text) {
        System.out.println("  %-42s %s".formatted(label, text).stripTrailing());
    }
}
