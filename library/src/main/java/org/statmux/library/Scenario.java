package org.statmux.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.statmux.formats.document.Field;
import org.statmux.formats.input.ScenarioText;
import org.statmux.formats.reader.MethodReader;
import org.statmux.formats.reader.ParameterReader;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.MethodSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.QuestionSpec;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/**
 * A link, its sources and what to ask of them. Build one with {@link #builder}, or read one with {@link Statmux#read}.
 * It is checked against the installed models and methods when it is run.
 */
public final class Scenario {
    private final ScenarioSpec spec;

    /** Methods that replace the specification's. What their options take is known only beside a catalog. */
    private final Optional<List<String>> methods;

    Scenario(ScenarioSpec spec, Optional<List<String>> methods) {
        this.spec = spec;
        this.methods = methods;
    }

    /** Starts a scenario with no capacity, an infinite buffer and no sources. */
    public static Builder builder() {
        LinkSpec link = LinkSpec.blank(Optional.empty(), Statements.place("link"));
        QuestionSpec question = new QuestionSpec(
                List.of(),
                List.of(),
                List.of(),
                Statements.place("times").states(List.of()),
                Optional.empty(),
                Statements.place("per-class").states(false));
        ScenarioSpec empty = new ScenarioSpec(
                "scenario",
                link.place().states(List.of(link)),
                Statements.place("sources").states(List.of()),
                List.of(),
                question);
        return new Scenario(empty, Optional.empty()).toBuilder();
    }

    /** Starts a scenario that is like this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Returns the name that results show. */
    public String name() {
        return spec.name();
    }

    /** Returns the names of the sources, in order. */
    public List<String> sources() {
        return spec.sources().value().stream()
                .map(source -> source.name().value())
                .toList();
    }

    @Override
    public String toString() {
        return name() + " " + sources();
    }

    ScenarioSpec spec(Catalog catalog) {
        MethodReader reader = new MethodReader(catalog, new ParameterReader(ScenarioText.of("", "")::resolve));
        List<MethodSpec> chosen = methods.map(names -> names.stream()
                        .map(name -> reader.read(Field.ofOption("the method", name)))
                        .toList())
                .orElse(spec.methods());
        return new ScenarioSpec(spec.name(), spec.links(), spec.sources(), chosen, spec.question());
    }

    /** Collects a scenario. Its methods follow the keys of a scenario file. */
    public static final class Builder {
        private final ScenarioSpec base;
        private final List<LinkBuilder> links = new ArrayList<>();
        private final List<SourceBuilder> sources = new ArrayList<>();
        private final QuestionBuilder question;
        private String name;
        private Optional<List<String>> methods;

        private Builder(Scenario scenario) {
            this.base = scenario.spec;
            this.name = base.name();
            base.links().value().forEach(link -> links.add(new LinkBuilder(link)));
            this.question = new QuestionBuilder(base.question());
            this.methods = scenario.methods;
            base.sources().value().forEach(source -> sources.add(new SourceBuilder(source)));
        }

        /** Sets the name that results show. */
        public Builder name(String title) {
            name = Names.tidy(title);
            return this;
        }

        /**
         * Describes the link, or changes what has been said of it.
         *
         * @throws ScenarioException if the scenario has links with names
         */
        public Builder link(Consumer<LinkBuilder> description) {
            description.accept(ScenarioException.guard(() -> onlyLink(Statements.place("link"))));
            return this;
        }

        /**
         * Adds a link of a path, or changes the one that has this name. Sources name it in their {@link SourceBuilder#route routes}.
         *
         * @throws ScenarioException if a link without a name has been described
         */
        public Builder link(String name, Consumer<LinkBuilder> description) {
            Place place = Statements.place("links." + Names.tidy(name));
            LinkSpec first = links.get(0).build();
            if (first.name().isEmpty()) {
                if (!first.equals(LinkSpec.blank(first.name(), first.place()))) {
                    throw new ScenarioException(place.key()
                            + ": does not go with a link that has no name; name every link, or have only one");
                }
                links.clear();
            }
            description.accept(KeyPaths.findOrAdd(
                    links,
                    name,
                    LinkBuilder::name,
                    () -> new LinkBuilder(LinkSpec.blank(Optional.of(place.states(Names.tidy(name))), place))));
            return this;
        }

        private LinkBuilder onlyLink(Place place) {
            if (!links.get(0).name().isEmpty()) {
                throw place.error("does not go with 'links'; name the link");
            }
            return links.get(0);
        }

        /** Adds a class of sources, of a model such as {@code "on-off"} or {@code "trace"}. */
        public Builder source(String name, String model, Consumer<SourceBuilder> description) {
            Place place = Statements.place("sources." + Names.tidy(name));
            SourceBuilder source = new SourceBuilder(new SourceSpec(
                    place.states(Names.tidy(name)),
                    place.below("model").states(model),
                    Optional.empty(),
                    Optional.empty(),
                    new Settings(Map.of(), place)));
            description.accept(source);
            sources.add(source);
            return this;
        }

        /**
         * Changes a class of sources that is there.
         *
         * @throws ScenarioException if none has this name
         */
        public Builder changeSource(String name, Consumer<SourceBuilder> change) {
            change.accept(ScenarioException.guard(
                    () -> Statements.place("sources").choose("source", name, sources, SourceBuilder::name)));
            return this;
        }

        /**
         * Sets the methods, each as the manual names it: {@code "fluid/spectral"}, {@code "simulation:seed=7"},
         * {@code "all"} or {@code "auto"}, which is the default.
         */
        public Builder methods(String... names) {
            methods = Optional.of(List.of(names));
            return this;
        }

        /** Says what is asked, or changes it. By default it is what fits the link and the method. */
        public Builder ask(Consumer<QuestionBuilder> description) {
            description.accept(question);
            return this;
        }

        /** Returns the scenario. The builder may be used further. */
        public Scenario build() {
            List<SourceSpec> classes =
                    sources.stream().map(SourceBuilder::build).toList();
            return new Scenario(
                    new ScenarioSpec(
                            name,
                            base.links()
                                    .place()
                                    .states(links.stream()
                                            .map(LinkBuilder::build)
                                            .toList()),
                            base.sources().place().states(classes),
                            base.methods(),
                            question.build()),
                    methods);
        }

        /** Sets the number at a sweep's path, which is the key of its place. */
        void put(Stated<org.statmux.runner.units.Quantity> value) {
            String path = value.place().key();
            String below = KeyPaths.rest(path);
            switch (KeyPaths.first(path)) {
                case "link" -> onlyLink(value.place()).put(below, value);
                case "links" ->
                    KeyPaths.within(
                            "link",
                            below,
                            links,
                            LinkBuilder::name,
                            value.place(),
                            (link, rest) -> link.put(rest, value));
                case "sources" ->
                    KeyPaths.within(
                            "source",
                            below,
                            sources,
                            SourceBuilder::name,
                            value.place(),
                            (source, rest) -> source.put(rest, value));
                default -> question.put(path, value);
            }
        }
    }
}
