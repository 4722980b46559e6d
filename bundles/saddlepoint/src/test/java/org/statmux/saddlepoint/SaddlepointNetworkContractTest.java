package org.statmux.saddlepoint;

import org.statmux.api.network.NetworkSolver;
import org.statmux.testkit.NetworkSolverContract;

class SaddlepointNetworkContractTest extends NetworkSolverContract {
    @Override
    protected NetworkSolver solver() {
        return new SaddlepointNetworkSolver();
    }
}
