package org.statmux.cli;

import java.util.concurrent.Callable;
import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.runner.input.BadInputException;

/** A service that adds a command to {@code statmux}. Its activation must be trivial, as every command waits for it. */
@ConsumerType
public interface Subcommand {
    /** Returns what the user types. */
    String name();

    /**
     * Returns a new picocli {@code @Command} object, which gives the exit code as a {@code Callable<Integer>}. It is
     * asked for only to run the command or to show help. It may throw {@link BadInputException}. It gets {@code --help}
     * and {@code --plugins} from the top command.
     */
    Callable<Integer> create(Terminal terminal);
}
