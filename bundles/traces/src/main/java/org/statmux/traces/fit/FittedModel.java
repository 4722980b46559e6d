package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.queue.Detail;

/** A source model that stands in for one copy of a trace. */
public sealed interface FittedModel permits DescriptorFit, VideoFit, OnOffFit, MmppFit, ScalesFit {
    /** Returns the entries for a scenario's {@code sources}, each with its {@code model} and parameters. */
    List<Detail.Group> entries();

    /** Returns a sentence that says how the model was fitted. */
    String method();
}
