/**
 * JUnit tests of what statmux expects from any source, process, solver or format. Extend the contract for your service, say how
 * to make one, and add tests of its numbers: a contract checks that answers are well formed, not that they are right.
 */
@NullMarked
package org.statmux.testkit;

import org.jspecify.annotations.NullMarked;
