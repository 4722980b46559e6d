/** Helpers of the API's own types. Not exported. */
@NullMarked
package org.statmux.api.internal;

import org.jspecify.annotations.NullMarked;
