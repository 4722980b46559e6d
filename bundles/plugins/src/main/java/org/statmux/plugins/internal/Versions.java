package org.statmux.plugins.internal;

import java.util.Comparator;
import org.osgi.framework.Version;

/** The order of a bundle's versions. */
final class Versions {
    /** OSGi's order, except that a snapshot comes before its release, as in Maven, and not after it. */
    static final Comparator<Version> ORDER = Comparator.comparingInt(Version::getMajor)
            .thenComparingInt(Version::getMinor)
            .thenComparingInt(Version::getMicro)
            .thenComparing(version -> !version.getQualifier().endsWith("SNAPSHOT"))
            .thenComparing(Version::getQualifier);

    private Versions() {}
}
