package org.statmux.benchmarks;

import org.statmux.asymptotic.AsymptoticSolver;
import org.statmux.asymptotic.DescriptorProcess;
import org.statmux.bmmpp.mg1.Mg1Solver;
import org.statmux.bmmpp.process.Bmmpp2Process;
import org.statmux.bmmpp.process.BmmppProcess;
import org.statmux.bmmpp.process.Dbmap2Process;
import org.statmux.bmmpp.process.DbmapProcess;
import org.statmux.bmmpp.slotted.SlottedSolver;
import org.statmux.diffusion.DiffusionSolver;
import org.statmux.diffusion.MaxVarianceSolver;
import org.statmux.diffusion.OuProcess;
import org.statmux.mrp.queue.EmbeddedSolver;
import org.statmux.mrp.superposition.AggregateProcess;
import org.statmux.mrp.superposition.DetailedProcess;
import org.statmux.runner.catalog.Catalog;
import org.statmux.saddlepoint.CumulantProcess;
import org.statmux.saddlepoint.SaddlepointSolver;
import org.statmux.simulation.PathsProcess;
import org.statmux.simulation.SimulationSolver;
import org.statmux.sources.BmapSource;
import org.statmux.sources.ConstantSource;
import org.statmux.sources.GaussianSource;
import org.statmux.sources.MarkovRenewalSource;
import org.statmux.sources.MarkovSource;
import org.statmux.sources.OnOffSource;
import org.statmux.sources.PoissonSource;
import org.statmux.sources.VideoSource;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;
import org.statmux.traces.TraceSource;
import org.statmux.traces.capture.PcapFormat;
import org.statmux.traces.capture.PcapngFormat;
import org.statmux.traces.text.TextFormat;

/** The standard methods, for benchmarks that go through the runner without a framework. */
public final class Standard {
    public static final Catalog CATALOG = Catalog.of(
            new OnOffSource(),
            new PoissonSource(),
            new BmapSource(),
            new ConstantSource(),
            new GaussianSource(),
            new MarkovRenewalSource(),
            new MarkovSource(),
            new VideoSource(),
            new TraceSource(),
            new TextFormat(),
            new PcapFormat(),
            new PcapngFormat(),
            new FluidProcess(),
            new SpectralSolver(),
            new DescriptorProcess(),
            new AsymptoticSolver(),
            new OuProcess(),
            new DiffusionSolver(),
            new MaxVarianceSolver(),
            new BmmppProcess(),
            new Bmmpp2Process(),
            new Mg1Solver(),
            new DbmapProcess(),
            new Dbmap2Process(),
            new SlottedSolver(),
            new DetailedProcess(),
            new AggregateProcess(),
            new EmbeddedSolver(),
            new CumulantProcess(),
            new SaddlepointSolver(),
            new PathsProcess(),
            new SimulationSolver());

    private Standard() {}
}
