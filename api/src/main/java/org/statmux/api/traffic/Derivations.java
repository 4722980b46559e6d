package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Which views follow from which. An offered view wins; after that, the earliest rule that leads from one. */
final class Derivations {
    private record Rule<F extends View, T extends View>(Class<F> from, Class<T> to, Function<F, Optional<T>> step) {
        Optional<T> apply(List<View> offered, Set<Class<?>> sought) {
            return derive(offered, from, sought).flatMap(step);
        }
    }

    private static final List<Rule<?, ?>> RULES = List.of(
            always(OnOffPeriods.class, RenewalKernel.class, Kernels::ofOnOff),
            always(MarkovRate.class, RenewalKernel.class, Kernels::ofChain),
            new Rule<>(RenewalKernel.class, OnOffPeriods.class, Kernels::asOnOff),
            new Rule<>(RenewalKernel.class, MarkovRate.class, PhaseExpansion::of),
            always(RenewalKernel.class, RateMoments.class, Moments::of),
            new Rule<>(BatchMatrices.class, WorkVariance.class, WorkVariances::ofPoisson),
            new Rule<>(RateMoments.class, WorkVariance.class, WorkVariances::ofMoments),
            always(Recording.class, SamplePath.class, RecordingPath::new),
            always(RenewalKernel.class, SamplePath.class, KernelPath::of),
            always(BatchMatrices.class, SamplePath.class, BatchPath::new),
            // Last, since moments do not fix a path.
            new Rule<>(RateMoments.class, SamplePath.class, KernelPath::standingInFor),
            always(Recording.class, Cumulant.class, RecordingCumulant::new),
            new Rule<>(OnOffPeriods.class, Cumulant.class, Cumulants::ofOnOff),
            always(RenewalKernel.class, Cumulant.class, Cumulants::ofKernel),
            always(BatchMatrices.class, Cumulant.class, Cumulants::ofBatches),
            new Rule<>(RateMoments.class, Cumulant.class, Cumulants::ofConstant),
            // Last, since a variance does not fix a distribution.
            always(WorkVariance.class, Cumulant.class, Cumulants::ofVariance));

    private Derivations() {}

    static <V extends View> Optional<V> derive(List<View> offered, Class<V> wanted) {
        return derive(offered, wanted, Set.of());
    }

    /** {@code sought} holds the types that wait for this one, so that no chain of rules runs in a circle. */
    private static <V extends View> Optional<V> derive(List<View> offered, Class<V> wanted, Set<Class<?>> sought) {
        Optional<? extends View> match =
                offered.stream().filter(wanted::isInstance).findFirst();
        Set<Class<?>> waiting = new HashSet<>(sought);
        waiting.add(wanted);
        for (Rule<?, ?> rule : RULES) {
            if (match.isEmpty() && rule.to() == wanted && !waiting.contains(rule.from())) {
                match = rule.apply(offered, waiting);
            }
        }
        return match.map(wanted::cast);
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
