package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.launcher.Eventually.eventually;

import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;

/** Jars come and go in a watched folder, and the answers follow. */
class LivePluginsIT {
    @TempDir
    Path folder;

    private Embedded statmux;
    private Object plugins;
    private Supplier<?> leases;

    @BeforeEach
    void watch() throws Exception {
        Files.writeString(folder.resolve("probe.yaml"), TestPlugin.SCENARIO);
        statmux = new Embedded(Embedded.HOME, "run", "--plugins", folder.toString());
        BundleContext context = statmux.context();
        plugins = context.getService(context.getAllServiceReferences("org.statmux.plugins.Plugins", null)[0]);
        leases = (Supplier<?>) call("watch", (Supplier<String>) () -> "snapshot");
    }

    @AfterEach
    void stop() {
        statmux.close();
    }

    @Test
    void higherVersionServesAndItsRemovalBringsBackTheLower() throws Exception {
        new TestPlugin("1.10.0", 2).moveTo(jar("a"));
        new TestPlugin("1.9.0", 1).moveTo(jar("b"));
        awaitInventory("version=1.9.0, state=STANDBY");
        assertAnswer(2, "1.10.0");
        Files.delete(jar("a"));
        awaitInventory("version=1.9.0, state=ACTIVE");
        assertAnswer(1, "1.9.0");
        Files.delete(jar("b"));
        eventually(() -> assertThat(inventory()).doesNotContain(TestPlugin.NAME));
        assertThat(probe().exit()).isEqualTo(2);
    }

    @Test
    void rebuiltJarReplacesOneOfTheSameVersion() throws Exception {
        serve(new TestPlugin("1.0.0", 1), "a", 1);
        serve(new TestPlugin("1.0.0", 2), "a", 2);
        serve(new TestPlugin("0.9.0", 3), "a", 3);
    }

    @Test
    void brokenJarLeavesTheWorkingVersion() throws Exception {
        serve(new TestPlugin("1.0.0", 1), "a", 1);
        byte[] next = new TestPlugin("2.0.0", 2).bytes();
        Files.write(jar("a"), Arrays.copyOf(next, next.length / 2));
        awaitInventory("not a whole jar");
        assertAnswer(1, "1.0.0");
        new TestPlugin("2.0.0", 2).failingIn("constructor").moveTo(jar("a"));
        awaitInventory("no licence file");
        assertAnswer(1, "1.0.0");
        new TestPlugin("3.0.0", 3).importing("com.example.absent").moveTo(jar("b"));
        awaitInventory("com.example.absent");
        assertAnswer(1, "1.0.0");
        Files.delete(jar("b"));
        eventually(() -> assertThat(inventory()).doesNotContain("com.example.absent"));
        serve(new TestPlugin("2.0.0", 2), "a", 2);
        awaitInventory("rejected=[]");
    }

    @Test
    void pluginStandsInForABundleOfTheDistribution() throws Exception {
        serve(new TestPlugin("99.0.0", 1).with("Bundle-SymbolicName", "statmux.models.spectral"), "a", 1);
        assertThat(inventory()).doesNotContain("name=spectral");
        Files.delete(jar("a"));
        awaitInventory("Service[kind=solver, name=spectral]");
    }

    @Test
    void stoppingABundleLetsTheLowerVersionServe() throws Exception {
        serve(new TestPlugin("1.0.0", 1), "a", 1);
        serve(new TestPlugin("2.0.0", 2), "b", 2);
        call("stop", bundle("2.0.0").getBundleId());
        assertAnswer(1, "1.0.0");
        call("start", bundle("2.0.0").getBundleId());
        assertAnswer(2, "2.0.0");
        assertThatThrownBy(() -> call("stop", 0L)).rootCause().hasMessageContaining("part of the platform");
        assertThatThrownBy(() -> call("start", bundle("1.0.0").getBundleId()))
                .rootCause()
                .hasMessageContaining("Another version");
    }

    @Test
    void pluginFollowsTheOneWhoseModelItImports() throws Exception {
        solverOnly(1).moveTo(jar("solver"));
        awaitInventory("needs the package probe.model");
        serve(processOnly("1.0.0"), "process", 1);
        // Were the solver still tied to the old model class, the two halves would no longer pair.
        processOnly("1.1.0").moveTo(jar("newer"));
        awaitInventory("version=1.1.0, state=ACTIVE, file=Optional[" + jar("newer"));
        assertAnswer(1, "1.1.0");
        Files.delete(jar("newer"));
        awaitInventory("version=1.0.0, state=ACTIVE, file=Optional[" + jar("process"));
        assertAnswer(1, "1.0.0");
        Files.delete(jar("process"));
        awaitInventory("rejected=[Rejected[file=" + jar("solver"));
    }

    @Test
    void runInFlightFinishesOnItsVersionWhichIsThenCollected() throws Exception {
        serve(new TestPlugin("1.0.0", 1), "a", 1);
        WeakReference<ClassLoader> oldLoader =
                new WeakReference<>(bundle("1.0.0").adapt(BundleWiring.class).getClassLoader());
        CompletableFuture<Void> solving = new CompletableFuture<>();
        CompletableFuture<Void> swapped = new CompletableFuture<>();
        System.getProperties().put("test.pause", (Runnable) () -> {
            solving.complete(null);
            swapped.join();
        });
        AutoCloseable lease = (AutoCloseable) leases.get();
        try (lease) {
            CompletableFuture<Outcome> run =
                    CompletableFuture.supplyAsync(this::probe, task -> new Thread(task).start());
            solving.get(60, TimeUnit.SECONDS);
            new TestPlugin("2.0.0", 2).moveTo(jar("a"));
            awaitInventory("version=2.0.0, state=ACTIVE");
            // A second swap shows that the watcher has had its turn to uninstall the first version.
            new TestPlugin("3.0.0", 3).moveTo(jar("a"));
            awaitInventory("version=3.0.0, state=ACTIVE");
            swapped.complete(null);
            TestPlugin.assertAnswer(run.get(60, TimeUnit.SECONDS).answer(), 1, "1.0.0");
        }
        assertAnswer(3, "3.0.0");
        eventually(() -> {
            System.gc();
            assertThat(oldLoader.get() == null)
                    .as("the old class loader is gone")
                    .isTrue();
        });
    }

    @Test
    void pluginThatIsSlowToStartHoldsUpNoRun() throws Exception {
        serve(new TestPlugin("1.0.0", 1), "a", 1);
        String before = inventory();
        CompletableFuture<Void> starting = new CompletableFuture<>();
        CompletableFuture<Void> released = new CompletableFuture<>();
        System.getProperties().put("test.start", (Runnable) () -> {
            starting.complete(null);
            released.join();
        });
        try {
            new TestPlugin("2.0.0", 2).moveTo(jar("b"));
            starting.get(60, TimeUnit.SECONDS);
            ((AutoCloseable) leases.get()).close();
            // Had these waited for the start, it would have timed out, and the jar would be listed as rejected.
            assertThat(inventory()).isEqualTo(before);
        } finally {
            released.complete(null);
        }
        awaitInventory("version=2.0.0, state=ACTIVE");
        assertAnswer(2, "2.0.0");
    }

    private static TestPlugin processOnly(String version) {
        return new TestPlugin(version, 1)
                .withoutEntries("solver")
                .with("Export-Package", "probe.model")
                .importing("probe.model");
    }

    private static TestPlugin solverOnly(int mark) {
        return new TestPlugin("5.0.0", mark)
                .with("Bundle-SymbolicName", "test.gauge")
                .withoutEntries("process")
                .withoutEntries("model")
                .importing("probe.model");
    }

    private Path jar(String name) {
        return folder.resolve(name + ".jar");
    }

    private void serve(TestPlugin plugin, String name, int mark) throws Exception {
        String before = inventory();
        plugin.moveTo(jar(name));
        eventually(() -> assertThat(inventory()).isNotEqualTo(before));
        assertThat(TestPlugin.markIn(probe().answer())).isEqualTo(mark);
    }

    private Outcome probe() {
        return statmux.run("run", folder.resolve("probe.yaml").toString(), "--format", "json");
    }

    private void assertAnswer(int mark, String version) {
        TestPlugin.assertAnswer(probe().answer(), mark, version);
    }

    private void awaitInventory(String text) throws Exception {
        eventually(() -> assertThat(inventory()).contains(text));
    }

    private String inventory() throws ReflectiveOperationException {
        return call("inventory").toString();
    }

    private Bundle bundle(String version) {
        return Arrays.stream(statmux.context().getBundles())
                .filter(bundle -> bundle.getSymbolicName().equals(TestPlugin.NAME))
                .filter(bundle -> bundle.getVersion().toString().equals(version))
                .findFirst()
                .orElseThrow();
    }

    /** Calls the plug-in service, whose type belongs to a bundle's class loader and not to the test's. */
    private Object call(String name, Object... args) throws ReflectiveOperationException {
        Method method = Arrays.stream(plugins.getClass().getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return method.invoke(plugins, args);
    }
}
