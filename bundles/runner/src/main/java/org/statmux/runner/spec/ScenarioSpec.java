package org.statmux.runner.spec;

import java.util.List;

/** A whole scenario. With no methods, it leaves the choice to {@code auto}. */
public record ScenarioSpec(
        String name,
        Stated<List<LinkSpec>> links,
        Stated<List<SourceSpec>> sources,
        List<MethodSpec> methods,
        QuestionSpec question) {}
