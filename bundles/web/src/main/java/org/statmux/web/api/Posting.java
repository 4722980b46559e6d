package org.statmux.web.api;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.statmux.api.input.Encodings;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.queue.DeclinedException;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.job.Job;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.words.Names;
import org.statmux.web.http.Call;
import org.statmux.web.http.Refusal;
import org.statmux.web.http.Reply;
import org.statmux.web.http.Status;

/**
 * A posted scenario with the options in its query.
 *
 * @param request what the command line would have been asked
 * @param form how the results are written
 * @param runName the name by which the run can be followed and cancelled
 */
record Posting(Request request, Form form, String runName) {
    /** The name that errors give the posted text. */
    static final String SOURCE = "scenario";

    private static final List<String> OF_RUN =
            List.of("method", "set", "sweep", "require", "per-class", "strict", "format", "base", "run");
    private static final List<String> OF_SIZE =
            Stream.concat(Stream.of("find", "target"), OF_RUN.stream()).toList();
    private static final Pattern SCENARIO_TYPE = Pattern.compile("(?i)(application|text)/(x-)?(yaml|json)\\s*(;.*)?");

    static Posting read(Call call, boolean isSearch, Path folder, Limits limits) {
        Map<String, List<String>> query = call.parameters(isSearch ? OF_SIZE : OF_RUN);
        Function<String, List<String>> all = name -> query.getOrDefault(name, List.of());
        Function<String, Optional<String>> last =
                name -> all.apply(name).stream().reduce((earlier, later) -> later);
        if (!SCENARIO_TYPE.matcher(call.header("content-type").orElse("")).matches()) {
            throw new Refusal(
                    Status.WRONG_TYPE,
                    "a scenario needs the header 'Content-Type: application/yaml' or 'application/json'");
        }
        Path base = last.apply("base").map(name -> subfolder(folder, name)).orElse(folder);
        ScenarioText text =
                new ScenarioText(SOURCE, Encodings.decode(call.read(limits.bytes())), base, Optional.of(folder));
        List<String> overrides = new ArrayList<>(all.apply("set"));
        last.apply("per-class").ifPresent(word -> overrides.add("per-class=" + isOn("per-class", word)));
        Request request = Request.of(text)
                .withMethods(all.apply("method"))
                .withOverrides(overrides)
                .withSweeps(all.apply("sweep"))
                .withRequirements(all.apply("require"))
                .strict(last.apply("strict").map(word -> isOn("strict", word)).orElse(false));
        if (isSearch) {
            String find = last.apply("find")
                    .orElseThrow(() -> new Refusal(
                            Status.BAD_INPUT, "the query needs find=capacity, find=buffer or find=count:NAME"));
            request = request.seeking(find, all.apply("target"));
        }
        return new Posting(
                request,
                last.apply("format").map(Form::named).orElse(Form.JSON),
                last.apply("run").orElseGet(() -> UUID.randomUUID().toString()));
    }

    /** A switch without a value is on, as its flag is. */
    private static boolean isOn(String name, String word) {
        return switch (word) {
            case "", "true" -> true;
            case "false" -> false;
            default -> throw new Refusal(Status.BAD_INPUT, name + " takes true or false, not " + Names.quote(word));
        };
    }

    private static Path subfolder(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name).normalize())
                    .filter(base -> base.startsWith(folder))
                    .orElseThrow(() -> new Refusal(
                            Status.BAD_INPUT, "base " + Names.quote(name) + " is outside the folder being served"));
        } catch (InvalidPathException invalid) {
            throw new Refusal(Status.BAD_INPUT, "base " + Names.quote(name) + " is no name of a folder");
        }
    }

    /** Runs the request. Nothing of the catalog outlives the call. */
    Reply answer(Catalog catalog, Run run) {
        try {
            Job job = request.prepare(catalog);
            if (catalog.methods().isEmpty()) {
                throw new Refusal(Status.UNANSWERED, "no method is installed and started");
            }
            if (job.points() > Limits.POINTS) {
                throw new Refusal(
                        Status.TOO_LARGE,
                        "the sweeps have " + job.points() + " points, and the server takes " + Limits.POINTS
                                + "; use the command line");
            }
            Outcome outcome = collect(job, run);
            if (outcome.verdict() == Verdict.INTERRUPTED && form != Form.VIEW) {
                throw run.stopped().orElseGet(() -> new Refusal(Status.UNANSWERED, "a method cancelled itself"));
            }
            Reply reply = form.write(outcome, run);
            return outcome.verdict() == Verdict.UNANSWERED || outcome.verdict() == Verdict.UNCONFIRMED
                    ? reply.withStatus(Status.UNANSWERED)
                    : reply;
        } catch (BadInputException bad) {
            return located(bad);
        } catch (InvalidInputException invalid) {
            return Reply.error(Status.BAD_INPUT, String.valueOf(invalid.getMessage()));
        } catch (SourceFailedException | DeclinedException failure) {
            return Reply.error(Status.UNANSWERED, String.valueOf(failure.getMessage()));
        }
    }

    private static Outcome collect(Job job, Run run) {
        List<Result> results = new ArrayList<>();
        AtomicLong values = new AtomicLong();
        Verdict verdict = job.run(
                result -> {
                    if (values.addAndGet(result.answered()
                                    .map(found -> found.answer().values().size())
                                    .orElse(0))
                            > Limits.VALUES) {
                        run.stop(
                                Status.TOO_LARGE,
                                "the results have more than " + Limits.VALUES + " values; use the command line");
                    } else {
                        results.add(result);
                    }
                },
                run);
        return new Outcome(job.heading(), results, verdict);
    }

    private static Reply located(BadInputException bad) {
        return Reply.error(Status.BAD_INPUT, String.valueOf(bad.getMessage()), json -> {
            json.writeStringField("source", bad.origin().source());
            if (bad.origin().line() > 0) {
                json.writeNumberField("line", bad.origin().line());
                json.writeNumberField("column", bad.origin().column());
            }
            json.writeStringField("key", bad.key());
            json.writeStringField("problem", bad.problem());
        });
    }
}
