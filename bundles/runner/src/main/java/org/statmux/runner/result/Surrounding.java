package org.statmux.runner.result;

import java.util.SortedMap;
import org.statmux.api.queue.Value;
import org.statmux.runner.scenario.Target;

/**
 * What a little more or less of the value that a search found would do to one target.
 *
 * @param found the search's result
 * @param target the target
 * @param values the targeted value at its worst time, by the capacity, buffer or count
 */
public record Surrounding(Result found, Target target, SortedMap<Double, Value> values) {}
