/** The sources on a link and their joint chain, from which the steady and the transient routes start. */
@NullMarked
package org.statmux.spectral.chain;

import org.jspecify.annotations.NullMarked;
