package org.statmux.benchmarks.trust;

import java.util.List;
import org.statmux.api.queue.Value;
import org.statmux.formats.input.Request;
import org.statmux.runner.result.Result;

/** What a search finds meets its target, and a little less does not. */
final class SearchCheck {
    /** A search that ends here has met no limit. */
    private static final double ENDLESS = 1e9;

    private final Examiner examiner;
    private final String method;
    private final String find;
    private final double limit;
    private final boolean byLoss;

    SearchCheck(Examiner examiner, List<String> methods) {
        Dice dice = new Dice(~examiner.subject.seed());
        this.examiner = examiner;
        this.method = dice.oneOf(methods);
        this.find = dice.oneOf(List.of("capacity", "buffer", "count:s0"));
        this.limit = dice.oneOf(0.1, 1e-3, 1e-9);
        this.byLoss = find.equals("buffer") || examiner.text.contains("buffer");
    }

    void run() {
        String target = (byLoss ? "loss<=" : "overflow(3)<=") + limit;
        String label = "size --find " + find + " --target '" + target + "' --method " + method;
        for (Result result : examiner.job(label, examiner.request(method).seeking(find, List.of(target)))) {
            if (Results.isExact(result)
                    && result.noValue().isEmpty()
                    && result.answered().orElseThrow().meetsAll()) {
                Value found = result.values().get(0);
                if (found.quality().isEmpty() && found.value() > 0 && found.value() < ENDLESS) {
                    tryLess(label, found.value(), result.scenario().capacity());
                }
            }
        }
    }

    private void tryLess(String label, double found, double capacity) {
        String less = find.startsWith("count")
                ? "sources.s0.count=" + Wording.number(found + 1)
                : "link." + find + "=" + found * 0.999;
        String fixed = examiner.text.replaceFirst("(load|capacity): [^,}]+", "capacity: " + capacity);
        Request beyond = Runs.request(fixed, method)
                .withOverrides(List.of(less, "levels=[3]", "metrics=[" + (byLoss ? "loss" : "overflow") + "]"));
        examiner.answer(label, beyond)
                .filter(Results::isExact)
                .filter(worse ->
                        worse.values().stream().allMatch(seen -> Range.of(limit).isAbove(Range.of(seen))))
                .ifPresent(worse -> examiner.fault(label, "it found " + found + ", but " + less + " will do"));
    }
}
