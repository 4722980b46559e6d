/**
 * Packets, queues and paths: a {@link org.statmux.api.network.Network} of links, and the service that solves one.
 *
 * <pre>
 * Source -&gt; traffic -&gt; Flow, with its packets and its route -&gt; NetworkSolver -&gt; answer
 * </pre>
 *
 * <p>A scenario is a network if it has packets, several queues or several links. Any other is a plain {@link
 * org.statmux.api.queue.Link}, which is all that a {@link org.statmux.api.QueueSolver} is ever handed.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.api.network;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
