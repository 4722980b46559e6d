package org.statmux.spectral.steady.queue;

import java.util.function.Function;

/**
 * What a route finds.
 *
 * @param total the queue at a random instant, with the lost and carried rates of all the traffic
 * @param seenBy the queue that a substream's offered work finds, Σ rᵢ·P(Q &gt; x, i) / Σ rᵢ·πᵢ for its rate rᵢ in state i,
 *     with its own lost and carried rates. A full queue sheds the share (Rᵢ − C)/Rᵢ of each substream, where Rᵢ is the
 *     total rate.
 */
public record SteadyState(QueueDistribution total, Function<Substream, QueueDistribution> seenBy) {}
