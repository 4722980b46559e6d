/**
 * Importance sampling of rare events in queues fed by Markov sources.
 *
 * <p>The queue is above a level now only if, in some window of time that ends now, the work offered exceeded the
 * service by that level. Each run therefore picks a window and a θ from a mixture, and draws the sources with their paths
 * weighed by exp(θ · work in the window). Every way to overflow that matters has its component, so the weights of runs
 * that overflow are bounded, with many sources or few and with one time scale or several. For long windows θ is the
 * dominant eigenvalue, and the twist is the classical one.
 *
 * <p>The likelihood ratios are those of the twists actually used. All that is computed here only steers the sampling,
 * and sets how far back a run starts.
 */
@NullMarked
package org.statmux.simulation.rare;

import org.jspecify.annotations.NullMarked;
