/** Requests and replies as plain values, and the rules on who is answered. */
@NullMarked
package org.statmux.web.http;

import org.jspecify.annotations.NullMarked;
