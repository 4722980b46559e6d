package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Which views follow from which. The shortest chain of rules wins, and among equals the earlier rule. */
final class Derivations {
    private record Rule<F extends View, T extends View>(Class<F> from, Class<T> to, Function<F, Optional<T>> step) {
        Optional<T> apply(View view) {
            return from.isInstance(view) ? step.apply(from.cast(view)) : Optional.empty();
        }
    }

    private static final List<Rule<?, ?>> RULES = List.of(
            always(OnOffPeriods.class, RenewalKernel.class, Kernels::ofOnOff),
            always(MarkovRate.class, RenewalKernel.class, Kernels::ofChain),
            new Rule<>(RenewalKernel.class, OnOffPeriods.class, Kernels::asOnOff),
            new Rule<>(RenewalKernel.class, MarkovRate.class, PhaseExpansion::of),
            always(RenewalKernel.class, RateMoments.class, Moments::of),
            new Rule<>(RateMoments.class, WorkVariance.class, WorkVariances::ofMoments),
            new Rule<>(BatchMatrices.class, WorkVariance.class, WorkVariances::ofPoisson));

    private Derivations() {}

    static <V extends View> Optional<V> derive(List<View> offered, Class<V> wanted) {
        List<View> known = new ArrayList<>(offered);
        Optional<V> match =
                known.stream().filter(wanted::isInstance).map(wanted::cast).findFirst();
        for (int next = 0; match.isEmpty() && next < known.size(); next++) {
            for (Rule<?, ?> rule : RULES) {
                if (rule.to() == wanted && match.isEmpty()) {
                    match = rule.apply(known.get(next)).map(wanted::cast);
                }
            }
            for (Rule<?, ?> rule : RULES) {
                // Only a kernel or moments lead further than the views that they come from.
                boolean stepping = rule.to() == RenewalKernel.class || rule.to() == RateMoments.class;
                if (match.isEmpty()
                        && stepping
                        && leads(rule.to(), wanted)
                        && known.stream().noneMatch(rule.to()::isInstance)) {
                    rule.apply(known.get(next)).ifPresent(known::add);
                }
            }
        }
        return match;
    }

    /** Returns whether some chain of rules leads from one type to another. */
    static boolean leads(Class<?> from, Class<?> to) {
        List<Class<?>> reached = new ArrayList<>(List.of(from));
        for (int next = 0; next < reached.size(); next++) {
            for (Rule<?, ?> rule : RULES) {
                if (rule.from().isAssignableFrom(reached.get(next)) && !reached.contains(rule.to())) {
                    reached.add(rule.to());
                }
            }
        }
        return reached.indexOf(to) > 0;
    }

    private static <F extends View, T extends View> Rule<F, T> always(Class<F> from, Class<T> to, Function<F, T> step) {
        return new Rule<>(from, to, view -> Optional.of(step.apply(view)));
    }
}
