package org.statmux.cli.commands;

import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.formats.output.Reporter;
import org.statmux.runner.catalog.Catalogs;

/** What the commands take from other bundles. */
record Services(Catalogs catalogs, Supplier<Optional<Reporter>> reporter) {}
