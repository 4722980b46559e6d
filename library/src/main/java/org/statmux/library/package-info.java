/**
 * statmux inside a Java program, with no OSGi framework. Start at {@link org.statmux.library.Statmux}.
 *
 * <p>This package and those of {@link org.statmux.api} have semantic versions. All other packages on the class path are
 * the product's own, and may change in any release. Nothing here takes or returns {@code null}. Builders are for one
 * thread; everything else is immutable, and may be shared.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.library;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
