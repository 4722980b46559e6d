package org.statmux.scaffold;

import java.util.Locale;

/** The service that a new plug-in implements. Each has its templates in a folder of its name. */
enum Kind {
    SOURCE,
    PROCESS,
    SOLVER,
    FORMAT;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
