package org.statmux.api.network;

/**
 * One queue of one link.
 *
 * @param link the index of the link in its network
 * @param queue the index of the queue in that link
 */
public record Hop(int link, int queue) {}
