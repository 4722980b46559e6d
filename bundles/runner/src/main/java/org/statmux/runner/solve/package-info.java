/** Puts a scenario to a method, and chooses the method. */
@NullMarked
package org.statmux.runner.solve;

import org.jspecify.annotations.NullMarked;
