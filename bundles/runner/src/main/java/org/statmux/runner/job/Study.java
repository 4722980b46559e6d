package org.statmux.runner.job;

import java.nio.file.Path;
import java.util.List;
import org.statmux.api.input.WorkUnit;

/** The task at each point of a grid. */
public interface Study {
    Grid grid();

    /** Returns the first task that is good, whose units the others must share. */
    Task first();

    Task read(int point, WorkUnit unit);

    /** Returns the files that the tasks so far have named. */
    List<Path> files();
}
