package org.statmux.plugins.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.namespace.ExecutionEnvironmentNamespace;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says in plain words why a bundle does not resolve. */
record Diagnosis(BundleContext context) {
    private static final Pattern LEAST_VERSION = Pattern.compile("\\(version>?=([\\w.]+)\\)");

    Fault of(Bundle bundle) {
        FrameworkWiring framework = context.getBundle(0).adapt(FrameworkWiring.class);
        Optional<Fault> indirect = Optional.empty();
        for (BundleRequirement need : bundle.adapt(BundleRevision.class).getDeclaredRequirements(null)) {
            if (!isMandatory(need)) {
                continue;
            }
            List<Bundle> providers = framework.findProviders(need).stream()
                    .map(capability -> capability.getRevision().getBundle())
                    .filter(provider -> provider.getState() != Bundle.UNINSTALLED)
                    .toList();
            if (providers.isEmpty()) {
                return missing(need);
            }
            if (!providers.contains(bundle) && providers.stream().allMatch(p -> p.getState() == Bundle.INSTALLED)) {
                String other = providers.get(0).getSymbolicName();
                indirect = Optional.of(
                        Fault.lacking("It needs " + other + ", which cannot be used.", "Mend " + other + " first."));
            }
        }
        return indirect.orElseGet(() -> Fault.lacking(
                "It needs a bundle that has been removed, or two bundles that disagree on a package's version.",
                "Put the bundles that it was built with in the same folder, or rebuild it against those here."));
    }

    private static boolean isMandatory(BundleRequirement need) {
        Map<String, String> directives = need.getDirectives();
        return directives
                        .getOrDefault(Constants.RESOLUTION_DIRECTIVE, "mandatory")
                        .equals("mandatory")
                && directives
                        .getOrDefault(Constants.EFFECTIVE_DIRECTIVE, "resolve")
                        .equals("resolve");
    }

    private Fault missing(BundleRequirement need) {
        String filter = need.getDirectives().getOrDefault(Constants.FILTER_DIRECTIVE, "");
        Matcher named =
                Pattern.compile(Pattern.quote(need.getNamespace()) + "=([^)]+)").matcher(filter);
        String name = named.find() ? named.group(1) : need.getNamespace();
        Matcher least = LEAST_VERSION.matcher(filter);
        Version wanted = least.find() ? Version.parseVersion(least.group(1)) : Version.emptyVersion;
        return switch (need.getNamespace()) {
            case ExecutionEnvironmentNamespace.EXECUTION_ENVIRONMENT_NAMESPACE ->
                Fault.of(
                        "It was built for Java " + wanted.getMajor() + ", but this is Java "
                                + Runtime.version().feature() + ".",
                        "Set JAVA_HOME to a newer Java, or rebuild it with maven.compiler.release 17.");
            case PackageNamespace.PACKAGE_NAMESPACE -> missingPackage(name, wanted);
            default ->
                Fault.lacking(
                        "It needs " + name + ", which no bundle offers.",
                        "Put the bundle that offers it in the same folder.");
        };
    }

    private Fault missingPackage(String name, Version wanted) {
        Optional<Version> offered = offeredVersion(name);
        String mismatch = "version " + wanted + " of the package " + name + ", but "
                + offered.map(version -> "the version here is " + version).orElse("that package is not here");
        if (name.matches("org\\.statmux\\.api(\\..*)?") && !name.endsWith(".internal")) {
            return offered.filter(version -> version.compareTo(wanted) > 0).isPresent()
                    ? Fault.of(
                            "It was built for an older statmux API: it needs " + mismatch + ".",
                            "Rebuild it against this distribution.")
                    : Fault.of(
                            "It needs a newer statmux API: " + mismatch + ".",
                            "Upgrade statmux, or rebuild the plug-in against this distribution.");
        }
        return Fault.lacking(
                offered.isPresent()
                        ? "It needs " + mismatch + "."
                        : "It needs the package " + name + ", which no bundle offers.",
                "Put a bundle that exports it in the same folder, or embed that library in the plug-in.");
    }

    private Optional<Version> offeredVersion(String packageName) {
        return Arrays.stream(context.getBundles())
                .map(bundle -> bundle.adapt(BundleRevision.class))
                .flatMap(revision -> revision.getDeclaredCapabilities(PackageNamespace.PACKAGE_NAMESPACE).stream())
                .map(BundleCapability::getAttributes)
                .filter(export -> packageName.equals(export.get(PackageNamespace.PACKAGE_NAMESPACE)))
                .map(export -> (Version) export.getOrDefault(Constants.VERSION_ATTRIBUTE, Version.emptyVersion))
                .max(Comparator.naturalOrder());
    }
}
