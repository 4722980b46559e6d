package org.statmux.plugins.internal;

import java.util.Optional;
import java.util.function.Supplier;

/** Something that is read afresh each time, except during a swap: then it is as it was before, and nobody waits. */
final class SteadyView<T> implements Supplier<T> {
    private final Supplier<T> source;
    private Optional<T> frozen = Optional.empty();

    SteadyView(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public synchronized T get() {
        return frozen.orElseGet(source);
    }

    synchronized void freeze() {
        frozen = Optional.of(source.get());
    }

    synchronized void thaw() {
        frozen = Optional.empty();
    }
}
