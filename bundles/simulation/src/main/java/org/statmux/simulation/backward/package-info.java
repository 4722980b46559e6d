/**
 * The steady state of a queue that serves a fluid, sampled backwards in time.
 *
 * <p>Run the sources backwards from a stationary instant, and let W(t) be the work offered in the last t, less t. With a
 * buffer B the queue at that instant is Q = sup over t of min(W(t), B + the least W up to t). So Q &gt; x if W rises
 * above x before it falls to x - B, and a run needs neither a queue nor a warm-up.
 *
 * <p>Each run is drawn from one of a mixture of windows, in which paths are weighed by exp(θ · work) with Chernoff's θ.
 * It is weighed against all the windows at the moment when it passes a level, so that every way to the level has a
 * bounded weight. The likelihood ratio is that of the rates actually used; the exponents only steer.
 */
@NullMarked
package org.statmux.simulation.backward;

import org.jspecify.annotations.NullMarked;
