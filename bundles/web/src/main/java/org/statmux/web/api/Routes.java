package org.statmux.web.api;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.statmux.formats.output.Format;
import org.statmux.formats.output.Json;
import org.statmux.formats.output.Listing;
import org.statmux.plugins.Inventory;
import org.statmux.plugins.Lease;
import org.statmux.plugins.Plugins;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.words.Names;
import org.statmux.web.http.Call;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Reply;
import org.statmux.web.http.Status;

/**
 * Which method and path leads to which answer. {@code openapi.yaml} describes the same paths.
 *
 * @param folder the folder whose files scenarios may read
 */
public record Routes(
        Plugins plugins, Supplier<Lease<Catalog>> catalogs, Runs runs, Limits limits, Path folder, Path examples) {
    /** A path's one {@code {variable}}, if it has one, is handed to the handler. */
    record Route(String method, String template, Pattern path, BiFunction<Call, String, Reply> handler) {
        Route(String method, String template, BiFunction<Call, String, Reply> handler) {
            this(
                    method,
                    template,
                    Pattern.compile(
                            template.contains("{") ? template.replaceAll("\\{\\w+}", "([^/]*)") : template + "()"),
                    handler);
        }
    }

    /** Answers a call, or throws its {@link Refusal}. */
    public Reply answer(Call call) {
        List<String> methods = new ArrayList<>();
        for (Route route : table()) {
            Matcher path = route.path().matcher(call.path());
            if (path.matches()) {
                if (route.method().equals(call.method())) {
                    return route.handler().apply(call, path.group(1));
                }
                methods.add(route.method());
            }
        }
        if (methods.isEmpty()) {
            throw new Refusal(Status.NOT_FOUND, "there is no such path; /api/openapi.yaml lists them");
        }
        return Reply.error(Status.WRONG_METHOD, "this path takes only " + String.join(" and ", methods))
                .withHeader("Allow", String.join(", ", methods));
    }

    List<Route> table() {
        return List.of(
                new Route("POST", "/api/run", (call, none) -> run(call, false)),
                new Route("POST", "/api/size", (call, none) -> run(call, true)),
                new Route("GET", "/api/runs/{name}", (call, name) -> progress(runs.find(name))),
                new Route("DELETE", "/api/runs/{name}", (call, name) -> cancel(runs.find(name))),
                new Route("GET", "/api/list", (call, none) -> list()),
                new Route("GET", "/api/examples", (call, none) -> Examples.in(examples, folder)),
                new Route("GET", "/api/plugins", (call, none) -> inventory()),
                new Route("POST", "/api/plugins/{id}/start", (call, id) -> switchBundle(id, plugins::start)),
                new Route("POST", "/api/plugins/{id}/stop", (call, id) -> switchBundle(id, plugins::stop)),
                new Route(
                        "GET",
                        "/api/openapi.yaml",
                        (call, none) -> Reply.of(
                                "application/yaml",
                                Workbench.resource("/openapi.yaml").orElseThrow())),
                new Route("GET", "/{file}", (call, file) -> Workbench.file(file)));
    }

    private Reply run(Call call, boolean isSearch) {
        Posting posting = Posting.read(call, isSearch, folder, limits);
        return runs.perform(
                posting.runName(), call.hasHungUp(), run -> withCatalog(catalog -> posting.answer(catalog, run)));
    }

    private Reply list() {
        return withCatalog(catalog -> {
            StringWriter text = new StringWriter();
            try {
                Listing.of(catalog, Optional.empty()).write(Format.JSON, text);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return Reply.of(Reply.JSON, text.toString());
        });
    }

    private Reply inventory() {
        return withCatalog(catalog -> InventoryJson.of(plugins.inventory(), catalog.warnings()));
    }

    /** The lease keeps to one version of each plug-in, and keeps its classes loadable, whatever is swapped meanwhile. */
    private Reply withCatalog(Function<Catalog, Reply> work) {
        try (Lease<Catalog> lease = catalogs.get()) {
            return work.apply(lease.get());
        }
    }

    private static Reply progress(Run run) {
        return Reply.json(json -> {
            Json.number(json, "progress", run.fraction());
            json.writeBooleanField("stopping", run.isCancelled());
        });
    }

    private static Reply cancel(Run run) {
        run.stop(Status.CONFLICT, "the run was cancelled");
        return progress(run);
    }

    private Reply switchBundle(String id, LongConsumer action) {
        Inventory.Installed bundle = plugins.inventory().bundles().stream()
                .filter(installed -> Long.toString(installed.id()).equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(Status.NOT_FOUND, "no bundle has the id " + Names.quote(id)));
        try {
            action.accept(bundle.id());
        } catch (IllegalArgumentException refused) {
            throw new Refusal(Status.CONFLICT, String.valueOf(refused.getMessage()));
        }
        return inventory();
    }
}
