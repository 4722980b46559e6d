/**
 * The three services of statmux.
 *
 * <pre>
 * scenario -&gt; Source -&gt; Traffic -&gt; ArrivalProcess -&gt; arrival model -&gt; QueueSolver -&gt; Answer
 * </pre>
 *
 * <p>A plug-in is an OSGi bundle that registers a {@link org.statmux.api.Source}, an {@link
 * org.statmux.api.ArrivalProcess} or a {@link org.statmux.api.QueueSolver}, most easily by putting the Declarative
 * Services annotation {@code @Component} on a public class. A method is a process paired with a solver that accepts the
 * type of model that the process produces. Two more services, for measured traffic, are in {@link
 * org.statmux.api.trace}.
 *
 * <p>Services keep no state between calls and are called from several threads at once. Every number is in the base
 * units: seconds, and the scenario's {@link org.statmux.api.input.WorkUnit unit of work}.
 *
 * <p>Later versions only add to these packages. Enums and sealed types may gain cases, so give a {@code switch} a default;
 * records may gain components and keep their constructors, so do not take them apart with patterns.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
