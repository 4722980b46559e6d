/** Markov chains on levels and phases that fall by at most one level in a step, solved without subtraction. */
@NullMarked
package org.statmux.bmmpp.chain;

import org.jspecify.annotations.NullMarked;
