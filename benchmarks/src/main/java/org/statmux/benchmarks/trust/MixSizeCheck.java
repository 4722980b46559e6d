package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.benchmarks.trust.MixFigures.Event;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;

/** The size that {@code auto} gives for a mix passes a run; if confirmed, it meets its target and 3% less does not. */
record MixSizeCheck(MixScenario mix, MixRuns runs, MixFigures figures) {
    /** The simulator stops sooner than this once it is clear of the limit. */
    private static final double PRECISION = 0.015;

    private static final double SECONDS = 2.5;

    /** A suspicion is settled by a sample of its own that may take so many times as long. */
    private static final double SECOND_LOOK = 3;

    private enum Verdict {
        MEETS,
        MISSES,
        UNDECIDED
    }

    private record Judgement(Verdict verdict, String evidence) {}

    /** Returns the size, if it is confirmed. */
    OptionalDouble run() {
        figures.count(mix, Event.DRAWN);
        Optional<Result> sized = runs.answer(mix.command(), mix.search("auto"));
        OptionalDouble size = Results.size(sized);
        if (size.isEmpty()) {
            if (sized.isEmpty()) {
                runs.fault(mix.command(), "auto gave no answer");
            }
            return size;
        }
        double found = size.getAsDouble();
        boolean isConfirmed = Results.isConfirmed(sized.orElseThrow());
        figures.count(mix, Event.SIZED);
        rerun(found, isConfirmed);
        if (!isConfirmed) {
            return OptionalDouble.empty();
        }
        weigh(found);
        return size;
    }

    /** Sets a confirmed size, and one that is 3% less safe, beside the reference. */
    void weigh(double found) {
        figures.count(mix, Event.CONFIRMED);
        figures.count(
                mix,
                switch (judge(found, found, Verdict.MISSES, 0)) {
                    case MEETS -> Event.MEETS;
                    case MISSES -> Event.MISSES;
                    case UNDECIDED -> Event.MAY_MEET;
                });
        // Nothing is less than no buffer.
        Verdict lessSafe = found == 0 && mix.ask() == MixScenario.Ask.BUFFER
                ? Verdict.MISSES
                : judge(found, mix.lessSafe(found), Verdict.MEETS, 2);
        figures.count(
                mix,
                switch (lessSafe) {
                    case MEETS -> Event.WASTEFUL;
                    case MISSES -> Event.TIGHT;
                    case UNDECIDED -> Event.MAY_BE_TIGHT;
                });
    }

    private void rerun(double found, boolean isConfirmed) {
        String label = "run --set '" + mix.setting(found) + "' --require '" + mix.target() + "'";
        Optional<Finding.Answered> again = runs.answer(
                        label, mix.at(found, "auto").withRequirements(List.of(mix.target())))
                .flatMap(Result::answered);
        if (again.filter(Finding.Answered::meetsAll).isEmpty()) {
            runs.fault(
                    label,
                    "it does not pass at the " + (isConfirmed ? "confirmed" : "unconfirmed") + " size: "
                            + again.map(MixSizeCheck::evidence).orElse("no answer"));
        } else if (isConfirmed && !again.get().trust().isConfirmed()) {
            runs.fault(label, "it is not confirmed, though the size was");
        } else {
            figures.count(mix, Event.AGREES);
        }
    }

    /** Among hundreds of 95% intervals some are wrong, so only a second sample can convict. */
    private Verdict judge(double found, double value, Verdict faulty, int draw) {
        Judgement judgement = look(value, draw, SECONDS);
        if (judgement.verdict == faulty) {
            judgement = look(value, draw + 1, SECOND_LOOK * SECONDS);
        }
        if (judgement.verdict == faulty) {
            runs.fault(
                    mix.command(),
                    "it confirmed " + mix.setting(found)
                            + (value == found ? ", which misses: " : ", but " + mix.setting(value) + " will do: ")
                            + judgement.evidence);
        }
        return judgement.verdict;
    }

    private Judgement look(double value, int draw, double seconds) {
        return runs.reference(value, mix.targets(), draw, PRECISION, seconds)
                .flatMap(Result::answered)
                .filter(answered -> !answered.checks().isEmpty())
                .map(answered -> new Judgement(verdict(answered.checks().get(0)), evidence(answered)))
                .orElse(new Judgement(Verdict.UNDECIDED, "no reference"));
    }

    private static Verdict verdict(Check check) {
        if (check.isMet()) {
            return Verdict.MEETS;
        }
        return check.marginOf(check.favourable()) < 1 ? Verdict.MISSES : Verdict.UNDECIDED;
    }

    private static String evidence(Finding.Answered answered) {
        return answered.checks().stream()
                .map(check -> Agreement.name(check.value().point()) + " is " + Agreement.shown(check.value(), 1))
                .findFirst()
                .orElse("no value");
    }
}
