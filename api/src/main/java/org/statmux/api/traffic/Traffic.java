package org.statmux.api.traffic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.statmux.api.internal.Checks;

/**
 * The traffic of one source, which offers views of itself. A source gives one view, and those that follow from it are
 * derived on demand:
 *
 * <ul>
 *   <li>{@link OnOffPeriods}, {@link MarkovRate} and {@link RenewalKernel} give each other wherever that is exact; for
 *       a Markov chain, the periods must be of phase type. Each gives {@link RateMoments}.
 *   <li>Rate moments give the {@link WorkVariance} of an exponential autocovariance, and Poisson {@link BatchMatrices}
 *       give theirs.
 *   <li>All of these but the work variance give a {@link SamplePath}, and so does a {@link Recording}.
 *   <li>All but the sample path give a {@link Cumulant}, from the view that says most: a recording, then periods or
 *       states, then batches, and last a variance. One that is not exact says so in {@link Cumulant#standIn()}.
 * </ul>
 *
 * <p>Traffic is immutable and safe to share between threads.
 */
public final class Traffic {
    /**
     * A view that only approximates the traffic.
     *
     * @param view the fitted model
     * @param note a sentence that says which model stands in for the traffic
     * @param errorFactor the factor by which the fit may typically put a small probability off: 1.001 for a chain that
     *     only cuts off states that are all but never reached
     * @param <V> the type of the view
     */
    public record Fit<V extends View>(V view, String note, double errorFactor) {
        public Fit {
            Checks.atLeast("error factor", errorFactor, 1);
        }

        /** Creates a fit that makes no claim to accuracy: its error factor is 1,000. */
        public Fit(V view, String note) {
            this(view, note, 1000);
        }
    }

    private record Fitter(Class<? extends View> type, Supplier<? extends Fit<?>> fit) {}

    private record Found(View view, Optional<Fit<?>> fit) {}

    private final List<View> offered;
    private final List<Fitter> fitters;
    private final List<String> notes;
    private final OptionalDouble parts;
    private final double meanRate;
    private final Map<Class<?>, Optional<Found>> found;
    private final Consumer<Fit<?>> fitListener;

    private Traffic(List<View> offered, List<Fitter> fitters, List<String> notes, OptionalDouble parts) {
        this.offered = offered;
        this.fitters = fitters;
        this.notes = notes;
        this.parts = parts;
        this.meanRate = offered.get(0).meanRate();
        this.found = new ConcurrentHashMap<>();
        this.fitListener = fit -> {};
        Checks.notNegative("mean rate", meanRate);
    }

    private Traffic(Traffic same, Consumer<Fit<?>> fitListener) {
        this.offered = same.offered;
        this.fitters = same.fitters;
        this.notes = same.notes;
        this.parts = same.parts;
        this.meanRate = same.meanRate;
        this.found = same.found;
        this.fitListener = fitListener;
    }

    /** Returns the traffic that this view describes. */
    public static Traffic of(View view) {
        return new Traffic(List.of(view), List.of(), List.of(), OptionalDouble.empty());
    }

    /** Returns this traffic with another faithful view, which is used in place of a derived one. */
    public Traffic with(View view) {
        return new Traffic(append(offered, view), fitters, notes, parts);
    }

    /**
     * Returns this traffic with an approximate view, fitted when a method first needs it and no faithful view serves.
     * A result that rests on it is an approximation and carries its note.
     */
    public <V extends View> Traffic withFit(Class<V> type, Supplier<Fit<V>> fit) {
        return new Traffic(offered, append(fitters, new Fitter(type, fit)), notes, parts);
    }

    /** Returns this traffic with a sentence for every result, such as what was assumed in reading a file. */
    public Traffic withNote(String note) {
        return new Traffic(offered, fitters, append(notes, note), parts);
    }

    /**
     * Returns this traffic as the sum of so many independent parts of equal weight, such as the mean number of sessions
     * in progress; infinite if it is Gaussian. Methods that know it only by its variance judge their error by this.
     */
    public Traffic withParts(double number) {
        if (!(number > 0)) {
            throw new IllegalArgumentException("the parts must be above 0, not " + number);
        }
        return new Traffic(offered, fitters, notes, OptionalDouble.of(number));
    }

    /** Returns this traffic, passing to the listener the note of each fit whose view is handed out. */
    public Traffic reportingFitsTo(Consumer<String> listener) {
        return watchingFits(fit -> listener.accept(fit.note()));
    }

    /** Returns this traffic, passing to the listener each fit whose view is handed out. */
    public Traffic watchingFits(Consumer<Fit<?>> listener) {
        return new Traffic(this, listener);
    }

    /** Returns a view of this type, if one is offered, follows from one that is, or can be fitted. */
    public <V extends View> Optional<V> view(Class<V> type) {
        Optional<Found> match = found.computeIfAbsent(type, unused -> search(type));
        match.flatMap(Found::fit).ifPresent(fitListener);
        return match.map(Found::view).map(type::cast);
    }

    /** Returns a view of this type only if it is no fit, so that a process can prefer faithful views of any type. */
    public <V extends View> Optional<V> faithfulView(Class<V> type) {
        return fitters.isEmpty() ? view(type) : Derivations.derive(offered, type);
    }

    public double meanRate() {
        return meanRate;
    }

    /** Returns the highest rate: infinite if there is none, or if work arrives at instants. */
    public double peakRate() {
        return offered.get(0).peakRate();
    }

    /** Returns the independent parts that the source states with {@link #withParts}, if it does. */
    public OptionalDouble parts() {
        return parts;
    }

    public List<String> notes() {
        return notes;
    }

    private Optional<Found> search(Class<? extends View> type) {
        Optional<Found> faithful = Derivations.derive(offered, type).map(view -> new Found(view, Optional.empty()));
        Stream<Fitter> direct = fitters.stream().filter(fitter -> type.isAssignableFrom(fitter.type()));
        Stream<Fitter> indirect = fitters.stream().filter(fitter -> Derivations.leads(fitter.type(), type));
        return faithful.or(() -> Stream.concat(direct, indirect)
                .map(fitter -> fitter.fit().get())
                .flatMap(fit ->
                        Derivations.derive(List.of(fit.view()), type)
                                .map(view -> new Found(view, Optional.of(fit)))
                                .stream())
                .findFirst());
    }

    private static <T> List<T> append(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
