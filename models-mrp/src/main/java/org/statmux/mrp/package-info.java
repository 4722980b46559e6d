/** Superposed Markov renewal sources and their multiplexer (Elsayed and Perros 1994). */
@NullMarked
package org.statmux.mrp;

import org.jspecify.annotations.NullMarked;
