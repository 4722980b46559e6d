package org.statmux.plugins.internal;

import java.nio.file.Path;
import org.statmux.plugins.Inventory;

/** Why a jar cannot be used, and what to do about it, in sentences for the user. */
final class Fault extends Exception {
    private final String remedy;
    private final boolean dependsOnOthers;

    private Fault(String reason, String remedy, boolean dependsOnOthers) {
        super(reason, null, false, false);
        this.remedy = remedy;
        this.dependsOnOthers = dependsOnOthers;
    }

    /** Returns a fault that only a change of the jar mends. */
    static Fault of(String reason, String remedy) {
        return new Fault(reason, remedy, false);
    }

    /** Returns a fault that another jar may mend. */
    static Fault lacking(String reason, String remedy) {
        return new Fault(reason, remedy, true);
    }

    boolean dependsOnOthers() {
        return dependsOnOthers;
    }

    Inventory.Rejected in(Path file) {
        return new Inventory.Rejected(file, String.valueOf(getMessage()), remedy);
    }
}
