package org.statmux.runner.solve;

import java.util.List;
import java.util.Optional;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Breakdown;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.runner.catalog.Method;

/** Answers a plain link inside a network of so many links, by the first pair that is exact and quick. */
record InstalledExactLinks(List<Method.Paired> pairs, int links, Progress progress) implements ExactLinks {
    /** The time for one such answer at each link of the network, all together. */
    private static final double SECONDS = 2;

    @Override
    public Optional<Answer> solve(Mix mix, Link link, Question question) {
        return pairs.stream()
                .filter(pair ->
                        !mix.classes().isEmpty() && pair.usualQuality() == Quality.EXACT && answers(pair, question))
                .flatMap(pair -> Solving.<Optional<Answer>>guarded(
                        pair, () -> solve(pair, mix, link, question), refusal -> Optional.empty())
                        .stream())
                .findFirst();
    }

    private static boolean answers(Method method, Question question) {
        return method.metrics(question.isTransient()).containsAll(question.metrics())
                && (method.answersByClass() || !question.breakdown().isRequired());
    }

    private Optional<Answer> solve(Method.Paired pair, Mix mix, Link link, Question question) {
        if (!isExactAndQuick(pair.process().service().forecast(mix, link, pair.processOptions()))) {
            return Optional.empty();
        }
        Question asked = new Question(
                question.metrics(),
                question.levels(),
                question.quantiles(),
                question.times(),
                question.initial(),
                question.limits(),
                pair.answersByClass() ? question.breakdown() : Breakdown.NONE,
                Optional.empty());
        Superposed<?> superposed = Superposed.of(pair, mix, link, progress);
        return !superposed.imposesCells() && isExactAndQuick(superposed.forecast(asked))
                ? Optional.of(superposed.solve(asked, progress)).filter(answer -> answer.quality() == Quality.EXACT)
                : Optional.empty();
    }

    private boolean isExactAndQuick(Forecast forecast) {
        return forecast.quality() == Quality.EXACT && forecast.seconds() <= SECONDS / links;
    }
}
