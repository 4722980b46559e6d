package org.statmux.plugins.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.condition.Condition;
import org.statmux.plugins.Inventory;
import org.statmux.plugins.Lease;
import org.statmux.plugins.Plugins;

/** Loads the plug-in folders once the distribution's bundles have started, and follows them on request. */
@Component(immediate = true)
public final class PluginManager implements Plugins {
    private static final long POLL_MILLISECONDS = Math.max(1, Long.getLong("statmux.plugins.poll", 250));

    private final BundleContext context;
    private final ServiceComponentRuntime components;
    private final List<Path> folders;
    private final JarFolders jars;
    private final Leases<Member> leases = new Leases<>();

    private final SteadyView<Inventory> inventory = new SteadyView<>(this::describe);

    /** What others read during a change. Its lock admits one change at a time. */
    private final List<SteadyView<?>> views = new ArrayList<>();

    private @Nullable Roster roster;
    private volatile @Nullable Thread watcher;

    /** Jars of the distribution that the launcher could not start are tried again as plug-ins, which explains them. */
    @Activate
    public PluginManager(
            BundleContext context,
            @Reference ServiceComponentRuntime components,
            @Reference(target = "(osgi.condition.id=statmux.started)") ServiceReference<Condition> started) {
        this.context = context;
        this.components = components;
        Set<Path> named = new LinkedHashSet<>();
        for (String folder : context.getProperty("statmux.plugins").split("\n", -1)) {
            named.add(Path.of(folder));
        }
        this.folders = List.copyOf(named);
        this.jars = new JarFolders(folders);
        Set<Path> files = new HashSet<>(jars.takeAll());
        for (Object failed : (List<?>) started.getProperty("statmux.failed")) {
            files.add((Path) failed);
        }
        update(files);
    }

    @Deactivate
    void stopWatching() {
        Thread thread = watcher;
        if (thread != null) {
            thread.interrupt();
        }
    }

    @Override
    public List<Path> folders() {
        return folders;
    }

    @Override
    public <T> Supplier<Lease<T>> watch(Supplier<T> snapshot) {
        SteadyView<T> view = new SteadyView<>(snapshot);
        synchronized (views) {
            views.add(view);
            view.get();
            if (watcher == null) {
                views.add(inventory);
                Thread thread = new Thread(this::follow, "plug-in folders");
                thread.setDaemon(true);
                watcher = thread;
                thread.start();
            }
        }
        return () -> leases.issue(view);
    }

    @Override
    public Inventory inventory() {
        return inventory.get();
    }

    @Override
    public void start(long bundleId) {
        change(roster -> {
            Member member = switchable(roster, bundleId);
            if (!roster.isStopped(member) && !member.isActive()) {
                throw new IllegalArgumentException(
                        "Another version of " + member.name() + " serves. Stop that one, and this one takes over.");
            }
            roster.setStopped(member, false);
        });
    }

    @Override
    public void stop(long bundleId) {
        change(roster -> roster.setStopped(switchable(roster, bundleId), true));
    }

    private Inventory describe() {
        return Inventories.of(roster(), context);
    }

    private void follow() {
        while (true) {
            try {
                Thread.sleep(POLL_MILLISECONDS);
                leases.takeUnused().forEach(Member::uninstall);
                update(jars.takeSettledChanges());
            } catch (InterruptedException e) {
                return;
            } catch (RuntimeException e) {
                System.err.println("statmux: a change of the plug-ins failed: " + e);
            }
        }
    }

    private void update(Set<Path> files) {
        if (!files.isEmpty()) {
            change(roster -> roster.update(files));
        }
    }

    private void change(Consumer<Roster> change) {
        synchronized (views) {
            try {
                views.forEach(SteadyView::freeze);
                News before = News.of(roster());
                change.accept(roster());
                News.of(roster())
                        .since(before, watcher != null)
                        .forEach(line -> System.err.println("statmux: " + line));
            } finally {
                views.forEach(SteadyView::thaw);
                leases.finishSwap();
            }
            views.forEach(SteadyView::get);
        }
    }

    /** Creates the roster when it is first needed: a run without plug-ins never pays for it. */
    private synchronized Roster roster() {
        if (roster == null) {
            roster = new Roster(context, new Trial(context, components), leases);
        }
        return roster;
    }

    private static Member switchable(Roster roster, long bundleId) {
        return roster.members().stream()
                .filter(member -> member.bundle().getBundleId() == bundleId)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "Bundle " + bundleId + " is a part of the platform, or is no longer installed."));
    }
}
