/**
 * Arrival models: what processes produce and solvers accept. They are immutable, and keep classes and counts apart
 * rather than one flattened matrix, since the solvers' speed comes from that structure.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
