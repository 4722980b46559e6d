package org.statmux.runner.spec;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.WorkUnit;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.words.Names;

/**
 * Where something is stated, so that an error can name it.
 *
 * @param origin the file and line, or the option
 * @param key the keys from the top, joined by points; may be empty
 */
public record Place(Origin origin, String key) {
    public Place below(String name) {
        return new Place(origin, key.isEmpty() ? name : key + "." + name);
    }

    public <T> Stated<T> states(T value) {
        return new Stated<>(value, this);
    }

    public BadInputException error(String problem) {
        return new BadInputException(origin, key, problem);
    }

    /** Returns the error for a key that must be here; {@code help} says what it is for. */
    public BadInputException lacks(String name, String help) {
        return error("needs '" + name + "': " + help);
    }

    /** Runs a step whose complaints about its arguments are complaints about this place. */
    public <T> T check(Supplier<T> step) {
        return check(step, invalid -> error(invalid.problem()));
    }

    <T> T check(Supplier<T> step, Function<InvalidInputException, BadInputException> locate) {
        try {
            return step.get();
        } catch (WorkUnit.SizeUnknownException needsBytes) {
            throw needsBytes;
        } catch (InvalidInputException invalid) {
            throw locate.apply(invalid);
        } catch (IllegalArgumentException invalid) {
            throw error(String.valueOf(invalid.getMessage()));
        }
    }

    /** Returns the option that has a name, however it is spelt; {@code what} says what the options are. */
    public <T> T choose(String what, String wanted, List<T> options, Function<T, String> name) {
        String spelt = Names.key(wanted);
        return options.stream()
                .filter(option -> Names.key(name.apply(option)).equals(spelt))
                .findFirst()
                .orElseThrow(() -> error(
                        Names.unknown(what, wanted, options.stream().map(name).toList())));
    }
}
