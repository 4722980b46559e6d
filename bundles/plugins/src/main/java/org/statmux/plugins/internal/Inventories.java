package org.statmux.plugins.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.statmux.plugins.Inventory;
import org.statmux.plugins.Inventory.Installed;
import org.statmux.plugins.Inventory.State;

/** Describes a roster. */
final class Inventories {
    private Inventories() {}

    static Inventory of(Roster roster, BundleContext context) {
        List<Installed> bundles = new ArrayList<>();
        for (Member member : roster.members()) {
            State state = roster.isStopped(member) ? State.STOPPED : member.isActive() ? State.ACTIVE : State.STANDBY;
            bundles.add(describe(member, state, true, services(member, context)));
        }
        for (Bundle bundle : roster.platform()) {
            boolean isIdle = Roster.isRunnable(bundle) && bundle.getState() != Bundle.ACTIVE;
            bundles.add(describe(Member.shipped(bundle), isIdle ? State.STOPPED : State.ACTIVE, false, List.of()));
        }
        bundles.sort(Comparator.comparing(Installed::name));
        return new Inventory(bundles, roster.rejected());
    }

    /** A plug-in that passed its check and fails later must not take the list of all the others with it. */
    private static List<Inventory.Service> services(Member member, BundleContext context) {
        try {
            return ModelServices.of(member.bundle(), context);
        } catch (RuntimeException | LinkageError e) {
            return List.of();
        }
    }

    private static Installed describe(
            Member member, State state, boolean isSwitchable, List<Inventory.Service> services) {
        return new Installed(
                member.bundle().getBundleId(),
                member.name(),
                member.bundle().getVersion().toString(),
                state,
                member.origin().map(Member.Origin::file),
                isSwitchable,
                services);
    }
}
