package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** A small scenario, often an extreme one. Most belong to a family that several exact methods take. */
final class SmallScenario {
    private enum Family {
        ON_OFF,
        CHAINS,
        /** Sources that send at the link's rate, or at a whole share of it. */
        SLOTS,
        BATCHES,
        ANY;

        List<String> models() {
            return switch (this) {
                case ON_OFF -> List.of("on-off", "on-off", "on-off", "on-off", "video", "constant");
                case CHAINS -> List.of("on-off", "phased", "markov", "markov-renewal", "constant");
                case SLOTS -> List.of("on-off", "on-off", "phased", "general", "markov", "markov-renewal");
                case BATCHES -> List.of("on-off", "poisson", "poisson", "bmap", "batch-markov");
                case ANY ->
                    List.of(
                            "general",
                            "general",
                            "gaussian",
                            "video",
                            "phased",
                            "poisson",
                            "markov-renewal",
                            "constant");
            };
        }
    }

    private final Dice dice;
    private final Wording wording;
    private final Family family;
    private final boolean isExtreme;
    private final RandomSources draws;
    private final List<String> sources = new ArrayList<>();
    private final List<String> active = new ArrayList<>();
    private double peaks;

    private SmallScenario(long seed, Wording wording) {
        this.dice = new Dice(seed);
        this.wording = wording;
        this.family = dice.oneOf(List.of(Family.values()));
        this.isExtreme = dice.chance(0.4);
        this.draws = new RandomSources(dice, wording, isExtreme ? dice.oneOf(30, 1e3, 1e6) : 12);
    }

    static String text(long seed, Wording wording) {
        return new SmallScenario(seed, wording).text();
    }

    private String text() {
        int classes = (int) dice.oneOf(1, 1, 1, 2, 2, 3);
        for (int index = 0; index < classes; index++) {
            addClass("s" + index, classes);
        }
        if (wording == Wording.SPLIT) {
            Collections.reverse(sources);
        }
        double buffer = dice.chance(0.35) ? Double.POSITIVE_INFINITY : buffer();
        return link(buffer) + "sources:\n" + String.join("", sources) + question(buffer);
    }

    private void addClass(String name, int classes) {
        String model = dice.oneOf(family.models());
        double peak = family == Family.SLOTS
                ? 1
                : isExtreme && dice.chance(0.3) ? dice.between(1e-3, 1e3) : dice.oneOf(1, 1, 2, 0.73, 5);
        boolean many = classes == 1 && model.equals("on-off") && dice.chance(0.4);
        int count = many
                ? (int) dice.between(4, isExtreme ? 2000 : 40)
                : (int) dice.oneOf(1, 1, 2, 2, 3, classes == 1 ? 5 : 0);
        count = isExtreme && dice.chance(0.03) ? 0 : count;
        peaks += count * peak;
        String source = draws.source(model, peak);
        int sending = dice.whole(0, count);
        int first = wording.inFirstClass(count);
        sources.add(wording.classes(name, count, source));
        if (dice.chance(0.6) && List.of("on-off", "phased", "general").contains(model)) {
            active.add(name + ": " + Math.min(sending, first));
            if (wording == Wording.SPLIT) {
                active.add(name + "b: " + Math.max(0, sending - first));
            }
        }
    }

    private double buffer() {
        return isExtreme ? dice.oneOf(0, 0, 1e-3, 1, 2.5, 40, 300, 1e4, 1e9) : dice.oneOf(1, 2, 5, 12, 30);
    }

    private String link(double buffer) {
        String link;
        if (family == Family.SLOTS) {
            link = "capacity: " + wording.rate(dice.oneOf(1, 1, 1, 1, 2, 3));
        } else if (peaks == 0 || dice.chance(0.2)) {
            link = "capacity: " + wording.rate(Math.max(1, peaks) * dice.oneOf(0.5, 0.5, 0.75, 0.999, 1, 1.5));
        } else {
            boolean mayExceed = Double.isFinite(buffer) || dice.chance(0.1);
            double extreme = dice.chance(0.5)
                    ? dice.between(1e-6, mayExceed ? 10 : 1)
                    : mayExceed ? dice.oneOf(0.999, 0.999999, 1, 1.000001, 2, 10) : dice.oneOf(0.9, 0.99, 0.9999);
            link = "load: " + (isExtreme ? extreme : dice.between(0.3, mayExceed ? 1.3 : 0.9));
        }
        return wording.link(link + (dice.chance(0.1) ? ", service: " + draws.service() : ""), buffer);
    }

    private String question(double buffer) {
        double top = Double.isFinite(buffer) && buffer > 0 ? buffer : dice.between(3, isExtreme ? 1e5 : 60);
        String levels = wording.levels(top, 0, 0.1, 0.37, 0.9, 1, 1.5);
        if (dice.chance(0.8)) {
            return levels + "quantiles: [0.61, 0.993]\nmetrics: [overflow, overflow-at-departure, loss, full,"
                    + " mean-queue, mean-waiting, mean-delay, overload, decay-rate"
                    + (dice.chance(0.3) ? ", delay-quantile]\n" : "]\n");
        }
        double first = isExtreme ? dice.between(1e-4, 1e4) : dice.between(0.3, 10);
        double queue = Math.min(buffer, top) * dice.oneOf(0, 0, 0.21, 1);
        return levels + "metrics: [overflow, loss, full, mean-queue, overload]\ntimes: "
                + DoubleStream.of(dice.chance(0.1) ? 0 : first, 7 * first)
                        .mapToObj(wording::time)
                        .toList()
                + "\ninitial: {queue: " + wording.work(queue) + ", active: {" + String.join(", ", active) + "}}\n";
    }
}
