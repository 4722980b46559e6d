package org.statmux.benchmarks.trust;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.statmux.runner.result.Result;

/** One random scenario, put through every method and then through the checks of their answers. */
final class Trial {
    private static final List<String> METHODS = List.of(
            "fluid",
            "descriptor",
            "descriptor:order=finite",
            "descriptor:order=2",
            "ou",
            "ou/max-variance",
            "cumulant/saddlepoint",
            "bmmpp",
            "bmmpp2",
            "bmmpp2:matching=passage",
            "bmmpp2:matching=eigenvalue",
            "dbmap",
            "dbmap2",
            "mrp",
            "mrp-aggregate");

    private final Examiner examiner;
    private final Map<String, Result> answers = new LinkedHashMap<>();

    Trial(Subject subject, Tally tally) {
        this.examiner = new Examiner(subject, tally);
    }

    /** Makes the checks whose outcome does not depend on a clock. */
    Trial analyse() {
        Subject subject = examiner.subject;
        examiner.count("scenarios, " + subject.kind().name().toLowerCase(Locale.ROOT));
        METHODS.forEach(this::ask);
        if (subject.kind() == Subject.Kind.TRACE && TraceScenario.isLone(subject.seed())) {
            ask("simulation").ifPresent(replay -> TraceCheck.ofOneCopy(examiner, replay));
        }
        answers.forEach((method, result) -> {
            VariantChecks.reword(examiner, method, result);
            VariantChecks.enlargeBuffer(examiner, method, result);
        });
        Optional.ofNullable(answers.get("fluid")).ifPresent(steady -> VariantChecks.askLate(examiner, steady));
        answers.replaceAll(this::withClasses);
        new MethodCheck(examiner, answers).run();
        return this;
    }

    /** Makes the checks that run against a time limit. */
    void simulateAndSearch() {
        new SimulationCheck(examiner).run(answers.values());
        long seed = examiner.subject.seed();
        if (seed % 10 == 0) {
            examiner.job("auto", examiner.request("auto"));
        } else if (seed % 5 == 1 && !answers.isEmpty()) {
            new SearchCheck(examiner, List.copyOf(answers.keySet())).run();
        }
    }

    /** Asks for the classes of an exact answer that left them out, so that the comparisons cover them. */
    private Result withClasses(String method, Result plain) {
        if (!Results.isExact(plain)
                || !plain.classValues().isEmpty()
                || !plain.method().answersByClass()
                || plain.scenario().mix().classes().size() < 2
                || plain.scenario().asked().isTransient()) {
            return plain;
        }
        String label = method + " --per-class";
        Result full = examiner.variant(label, examiner.request(method, "per-class=true"))
                .filter(Results::isExact)
                .orElse(plain);
        Agreement.differences(plain, full, Wording.PLAIN, point -> true)
                .values()
                .forEach(difference -> examiner.fault(label, difference));
        return full;
    }

    private Optional<Result> ask(String method) {
        Optional<Result> answer = examiner.answer(method, examiner.request(method));
        answer.ifPresent(result -> {
            answers.put(method, result);
            examiner.count("answers of " + result.method().name());
        });
        return answer;
    }
}
