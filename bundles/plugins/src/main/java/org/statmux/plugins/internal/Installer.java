package org.statmux.plugins.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Installs a jar from a private copy, so that later writes to the file cannot touch running code. */
final class Installer {
    private static final String USE_THE_TEMPLATE = "`statmux new-plugin DIR` writes a project that builds it right.";

    private final BundleContext context;
    private final Set<String> reservedNames;
    private long copies;

    Installer(BundleContext context, Set<String> reservedNames) {
        this.context = context;
        this.reservedNames = reservedNames;
    }

    /**
     * Checks and installs a jar.
     *
     * @param file the jar in the plug-in folder
     * @param content where to read it: the file, or an earlier copy of it
     */
    Member install(Path file, Path content) throws Fault {
        Path copy = context.getDataFile(++copies + ".jar").toPath();
        try {
            copy(content, copy);
            check(copy);
            return Member.plugin(install(copy), file, copy);
        } catch (Fault fault) {
            copy.toFile().delete();
            throw fault;
        }
    }

    private static void copy(Path from, Path to) throws Fault {
        try {
            Files.copy(from, to);
        } catch (AccessDeniedException e) {
            throw Fault.of("It may not be read.", "Give this user the right to read it.");
        } catch (IOException e) {
            throw Fault.of(
                    "It could not be copied to the temporary folder (" + e.getMessage() + ").",
                    "Check the file and the free space, then copy it here again.");
        }
    }

    private void check(Path copy) throws Fault {
        try (JarFile jar = new JarFile(copy.toFile(), false)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                verifyChecksum(jar, entry);
            }
            Manifest manifest = jar.getManifest();
            String header =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (header == null) {
                throw Fault.of(
                        "It is a plain jar, not an OSGi bundle: its manifest has no Bundle-SymbolicName.",
                        "Build it with bnd, or embed it in the plug-in that needs it; " + USE_THE_TEMPLATE);
            }
            String name = header.split(";", 2)[0].strip();
            if (reservedNames.contains(name)) {
                throw Fault.of(
                        "It is " + name + ", a part of the platform, which a plug-in cannot replace.",
                        "Remove it; to upgrade the platform, unpack a newer distribution.");
            }
            if (jar.getEntry("org/statmux/api/Source.class") != null) {
                throw Fault.of(
                        "It carries its own copy of the statmux API, so statmux cannot see its services.",
                        "Leave the API out of the jar; " + USE_THE_TEMPLATE);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Fault.of(
                    "It is not a whole jar: it is still being copied, or it is damaged.",
                    "Let the copy finish, or copy it again.");
        }
    }

    private static void verifyChecksum(JarFile jar, JarEntry entry) throws IOException {
        try (CheckedInputStream content = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
            content.transferTo(OutputStream.nullOutputStream());
            if (content.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName());
            }
        }
    }

    private Bundle install(Path copy) throws Fault {
        try {
            return context.installBundle("reference:" + copy.toFile().toURI().toASCIIString());
        } catch (BundleException | IllegalArgumentException e) {
            throw Fault.of(
                    "Its manifest is not valid: " + Trial.rootCause(e) + ".",
                    "Let bnd write the manifest; " + USE_THE_TEMPLATE);
        }
    }
}
