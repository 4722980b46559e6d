package org.statmux.plugins.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.statmux.plugins.Inventory;

/**
 * Decides which bundles serve. A jar's new content is a newcomer until it has resolved, started and passed its check;
 * only then does the old content retire. Not for several threads at once.
 */
final class Roster {
    private final BundleContext context;
    private final Trial trial;
    private final Leases<Member> leases;
    private final Installer installer;
    private final WiringRules wiring;
    private final List<Bundle> platform = new ArrayList<>();
    private final List<Member> shippedModels = new ArrayList<>();
    private final Map<Path, Member> accepted = new TreeMap<>();
    private final Map<Path, Member> newcomers = new TreeMap<>();
    private final Map<Path, Fault> faults = new TreeMap<>();
    private final Set<Bundle> stoppedByHand = new HashSet<>();

    /** Creates the roster; every bundle installed by now belongs to the distribution. */
    Roster(BundleContext context, Trial trial, Leases<Member> leases) {
        this.context = context;
        this.trial = trial;
        this.leases = leases;
        Set<Bundle> shipped = Set.of(context.getBundles());
        for (Bundle bundle : shipped) {
            if (ModelServices.areDeclaredBy(bundle)) {
                shippedModels.add(Member.shipped(bundle));
            } else {
                platform.add(bundle);
            }
        }
        Set<String> reservedNames = platform.stream()
                .filter(bundle -> isRunnable(bundle) || bundle.getSymbolicName().startsWith("statmux."))
                .map(Bundle::getSymbolicName)
                .collect(Collectors.toSet());
        this.installer = new Installer(context, reservedNames);
        WiringRules rules = new WiringRules(shipped);
        context.registerService(ResolverHookFactory.class, triggers -> rules, null);
        this.wiring = rules;
    }

    /** Takes in the jars that were added, changed or removed. */
    void update(Set<Path> changed) {
        Set<Path> files = new TreeSet<>(changed);
        faults.forEach((file, fault) -> {
            if (fault.dependsOnOthers()) {
                files.add(file);
            }
        });
        for (Path file : files) {
            faults.remove(file);
            if (Files.exists(file)) {
                admit(file, file);
            } else {
                retire(accepted.remove(file));
            }
        }
        settle();
    }

    /** Stops a member, or lets it serve again. */
    void setStopped(Member member, boolean isStopped) {
        if (isStopped) {
            stoppedByHand.add(member.bundle());
        } else {
            stoppedByHand.remove(member.bundle());
        }
        settle();
    }

    /** Returns the members, those that take precedence first. */
    List<Member> members() {
        Map<Path, Member> plugins = new HashMap<>(accepted);
        plugins.putAll(newcomers);
        return Stream.concat(shippedModels.stream(), plugins.values().stream())
                .sorted(Comparator.comparing(Member::bundle, Member.PRECEDENCE))
                .toList();
    }

    /** Returns the bundles of the distribution that cannot be swapped. */
    List<Bundle> platform() {
        return platform;
    }

    List<Inventory.Rejected> rejected() {
        return faults.entrySet().stream()
                .map(fault -> fault.getValue().in(fault.getKey()))
                .toList();
    }

    boolean isStopped(Member member) {
        return stoppedByHand.contains(member.bundle());
    }

    /** Returns whether the bundle has code to start, unlike a library. */
    static boolean isRunnable(Bundle bundle) {
        return Stream.of("Service-Component", Constants.BUNDLE_ACTIVATOR)
                .anyMatch(header -> bundle.getHeaders("").get(header) != null);
    }

    private void admit(Path file, Path content) {
        try {
            newcomers.put(file, installer.install(file, content));
        } catch (Fault fault) {
            faults.put(file, fault);
        }
    }

    private void settle() {
        do {
            rejectUnresolved();
            Collection<Member> winners;
            do {
                winners = winners().values();
            } while (!startAll(winners));
            for (Map.Entry<Path, Member> newcomer : newcomers.entrySet()) {
                retire(accepted.put(newcomer.getKey(), newcomer.getValue()));
            }
            newcomers.clear();
            for (Member member : members()) {
                if (member.isActive() && !winners.contains(member)) {
                    trial.stop(member.bundle());
                }
            }
        } while (reloadOutdated());
    }

    private Map<String, Member> winners() {
        Map<String, Member> winners = new LinkedHashMap<>();
        members().stream().filter(member -> !isStopped(member)).forEach(m -> winners.putIfAbsent(m.name(), m));
        return winners;
    }

    private void rejectUnresolved() {
        List<Bundle> bundles = newcomers.values().stream().map(Member::bundle).toList();
        context.getBundle(0).adapt(FrameworkWiring.class).resolveBundles(bundles);
        // Diagnose all before rejecting any, so that one that needs another can name it.
        Map<Member, Fault> unresolved = new HashMap<>();
        for (Member member : newcomers.values()) {
            if (member.bundle().getState() == Bundle.INSTALLED) {
                unresolved.put(member, new Diagnosis(context).of(member.bundle()));
            }
        }
        unresolved.forEach(this::reject);
    }

    /** Returns whether all work; if not, one has been rejected. They may need each other, so all start before a check. */
    private boolean startAll(Collection<Member> winners) {
        List<Member> started = new ArrayList<>();
        Member current = null;
        try {
            for (Member member : winners) {
                current = member;
                if (!member.isActive()) {
                    trial.start(member.bundle());
                    started.add(member);
                } else if (newcomers.containsValue(member)) {
                    started.add(member);
                }
            }
            for (Member member : started) {
                current = member;
                trial.check(member.bundle());
            }
            return true;
        } catch (Fault fault) {
            reject(Objects.requireNonNull(current), fault);
            return false;
        }
    }

    private void reject(Member member, Fault fault) {
        if (member.origin().isEmpty()) {
            stoppedByHand.add(member.bundle());
            return;
        }
        Path file = member.origin().orElseThrow().file();
        newcomers.remove(file, member);
        accepted.remove(file, member);
        faults.put(file, fault);
        retire(member);
    }

    private void retire(@Nullable Member member) {
        if (member != null) {
            trial.stop(member.bundle());
            stoppedByHand.remove(member.bundle());
            wiring.retire(member.bundle());
            leases.retire(member);
        }
    }

    /**
     * Installs afresh each plug-in that takes packages from a replaced one. The framework's own refresh would take the
     * old classes from under the runs in flight.
     */
    private boolean reloadOutdated() {
        List<Member> outdated =
                accepted.values().stream().filter(this::isOutdated).toList();
        for (Member member : outdated) {
            Member.Origin origin = member.origin().orElseThrow();
            admit(origin.file(), origin.copy());
            Member successor = newcomers.get(origin.file());
            if (successor != null && isStopped(member)) {
                stoppedByHand.add(successor.bundle());
            }
            retire(accepted.remove(origin.file()));
        }
        return !outdated.isEmpty();
    }

    private boolean isOutdated(Member member) {
        Map<String, Member> winners = winners();
        List<Bundle> current = members().stream().map(Member::bundle).toList();
        for (BundleWire wire : member.bundle().adapt(BundleWiring.class).getRequiredWires(null)) {
            Bundle provider = wire.getProvider().getBundle();
            Member winner = winners.get(provider.getSymbolicName());
            boolean hasNewerRival = winner != null
                    && !winner.bundle().equals(provider)
                    && !winner.name().equals(member.name())
                    && winner.bundle().getBundleId() > member.bundle().getBundleId();
            if (!platform.contains(provider) && (!current.contains(provider) || hasNewerRival)) {
                return true;
            }
        }
        return false;
    }
}
