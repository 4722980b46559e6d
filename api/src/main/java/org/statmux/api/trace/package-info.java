/**
 * The two services for measured traffic.
 *
 * <pre>
 * file -&gt; TraceFormat -&gt; Trace -&gt; Fitter -&gt; source models
 * </pre>
 *
 * <p>A {@link org.statmux.api.trace.TraceFormat} reads one kind of file, and a {@link org.statmux.api.trace.Fitter}
 * fits one kind of model. {@link org.statmux.api.trace.TraceReader} reads a file with whichever format it is in.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.api.trace;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
