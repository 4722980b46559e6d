/** The four ways to superpose sources as cells: with every phase or with two states, in continuous time or in slots. */
@NullMarked
package org.statmux.bmmpp.process;

import org.jspecify.annotations.NullMarked;
