/** The joint chain of independent Markov chains, with identical copies lumped by how many are in each phase. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.numerics.markov;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
