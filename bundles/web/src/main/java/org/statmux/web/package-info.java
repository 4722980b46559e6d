/** The workbench and the HTTP API. */
@NullMarked
package org.statmux.web;

import org.jspecify.annotations.NullMarked;
