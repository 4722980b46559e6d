package org.statmux.plugins.internal;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Keeps the resolver from tying a bundle to code that is on its way out. Left alone it prefers what is already
 * resolved, so a new version would take its own packages from the old one.
 */
final class WiringRules implements ResolverHook {
    private final Set<Bundle> shipped;
    private final Set<Bundle> retired = ConcurrentHashMap.newKeySet();

    WiringRules(Set<Bundle> shipped) {
        this.shipped = shipped;
    }

    void retire(Bundle bundle) {
        retired.removeIf(gone -> gone.getState() == Bundle.UNINSTALLED);
        retired.add(bundle);
    }

    @Override
    public void filterMatches(BundleRequirement need, Collection<BundleCapability> offers) {
        Bundle user = need.getRevision().getBundle();
        offers.removeIf(offer -> !mayUse(user, provider(offer)));
        List<Bundle> plugins = offers.stream()
                .map(WiringRules::provider)
                .filter(bundle -> !shipped.contains(bundle))
                .toList();
        offers.removeIf(offer -> plugins.contains(provider(offer))
                && plugins.stream()
                        .anyMatch(rival -> areNamesakes(rival, provider(offer))
                                && Member.PRECEDENCE.compare(rival, provider(offer)) < 0));
    }

    private boolean mayUse(Bundle user, Bundle provider) {
        if (shipped.contains(user)) {
            return shipped.contains(provider);
        }
        return provider.getState() != Bundle.UNINSTALLED
                && !retired.contains(provider)
                && !areNamesakes(user, provider);
    }

    private static boolean areNamesakes(Bundle one, Bundle other) {
        return !one.equals(other) && one.getSymbolicName().equals(other.getSymbolicName());
    }

    private static Bundle provider(BundleCapability offer) {
        return offer.getRevision().getBundle();
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    /** Two versions of a singleton may both resolve: only one of them is left running. */
    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {
        collisions.clear();
    }

    @Override
    public void end() {}
}
