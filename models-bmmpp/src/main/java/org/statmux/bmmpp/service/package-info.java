/** Service times with a mean of 1, and the number of Poisson events in one. */
@NullMarked
package org.statmux.bmmpp.service;

import org.jspecify.annotations.NullMarked;
