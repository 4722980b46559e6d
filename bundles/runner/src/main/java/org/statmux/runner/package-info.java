/** Reads scenarios, pairs processes with solvers and writes results. */
@NullMarked
package org.statmux.runner;

import org.jspecify.annotations.NullMarked;
