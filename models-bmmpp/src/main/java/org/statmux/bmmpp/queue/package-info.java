/** What the continuous and the slotted queue share: from a solved chain to an answer. */
@NullMarked
package org.statmux.bmmpp.queue;

import org.jspecify.annotations.NullMarked;
