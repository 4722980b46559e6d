package org.statmux.priority;

import org.statmux.api.network.NetworkSolver;
import org.statmux.testkit.NetworkSolverContract;

class PriorityContractTest extends NetworkSolverContract {
    @Override
    protected NetworkSolver solver() {
        return new PrioritySolver();
    }
}
