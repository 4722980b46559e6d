/** The command {@code serve}, which puts the HTTP API and the workbench on Jetty. */
@NullMarked
package org.statmux.web;

import org.jspecify.annotations.NullMarked;
