/** What each path answers. Nothing here knows of servlets or of the framework. */
@NullMarked
package org.statmux.web.api;

import org.jspecify.annotations.NullMarked;
