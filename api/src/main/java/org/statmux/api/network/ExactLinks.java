package org.statmux.api.network;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;

/** The installed methods, for a part of a network that is a plain link, such as the top priority among fluids. */
@ProviderType
@FunctionalInterface
public interface ExactLinks {
    /** No methods. */
    ExactLinks NONE = (mix, link, question) -> Optional.empty();

    /**
     * Returns the answer of a method that is exact and quick, if one is installed. A class that states no emission is a
     * fluid.
     */
    Optional<Answer> solve(Mix mix, Link link, Question question);
}
