package dev.weft.benchmarks;

import dev.weft.benchmarks.models.AllCollections;
import dev.weft.benchmarks.models.Cliques;
import dev.weft.benchmarks.models.FewCollections;
import dev.weft.benchmarks.models.HotSpot;
import dev.weft.benchmarks.models.Phases;
import dev.weft.benchmarks.models.Scatter;
import dev.weft.samples.pcs.Pcs;
import dev.weft.samples.robots.Robots;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every whole-run case. At a scale of 1, a run takes a few seconds on two cores. */
record Cases(Pairs pairs, double scale, @Nullable Peer peer) {
    private static final String PARALLEL = "engine=parallel";

    /** Returns the cases by name, in the order in which they run. Each takes its name. */
    Map<String, Consumer<String>> all() {
        Map<String, Consumer<String>> all = new LinkedHashMap<>();
        all.put("phold-fine", name -> phold(name, PholdSize.FINE));
        all.put("phold-coarse", name -> phold(name, PholdSize.COARSE));
        all.put("phold-wide", name -> phold(name, PholdSize.WIDE));
        all.put("ssj", this::ssj);
        all.put("pcs", name -> againstUnwoven(name, pcs(scale)));
        all.put("pcs-sequential", name -> againstUnwoven(name, pcs(scale), "engine=sequential"));
        all.put("robots", name -> againstUnwoven(name, robots(scale)));
        new SampleCases(pairs, scale).addTo(all);
        new ClusterCases(pairs, scale).addTo(all);
        new AdviceCases(pairs, scale).addTo(all);
        new PortingCases(pairs, scale).addTo(all);
        all.put("groups-robots", name -> groups(name, robots(scale)));
        all.put("groups-cliques", name -> groups(name, Model.of(Cliques.class, 6000 * scale)));
        all.put("saving-load", name -> saving(name, Cases::pcsDay));
        all.put("saving-weather", name -> saving(name, Cases::pcsWeather));
        all.put("saving-phases", name -> saving(name, length -> Model.of(Phases.class, 48_000 * length)));
        all.put("saving-scatter", name -> fullSaving(name, Model.of(Scatter.class, 100_000 * scale)));
        all.put("hot-spot", name -> againstUnwoven(name, Model.of(HotSpot.class, 150 * scale), PARALLEL));
        all.put("cache-pcs", name -> cache(name, pcs(scale)));
        all.put("report-fine", name -> report(name, PholdSize.FINE.times(scale).model()));
        all.put(
                "report-coarse",
                name -> report(name, PholdSize.COARSE.times(scale).model()));
        all.put("report-robots", name -> report(name, robots(scale)));
        all.put("start-up-few", name -> startUp(name, FewCollections.class));
        all.put("start-up-all", name -> startUp(name, AllCollections.class));
        Counts counts = new Counts(pairs.table());
        all.put(
                "memory-phold",
                name -> counts.memory(
                        name,
                        "1,000,000 processes",
                        new PholdSize(1_000_000, 1, 0, 4 * scale).model(),
                        "100,000 processes",
                        new PholdSize(100_000, 1, 0, 40 * scale).model()));
        all.put("memory-pcs", name -> counts.memory(name, "ten days", pcs(10 * scale), "one day", pcs(scale)));
        all.put(
                "scaling-phold",
                name -> counts.scaling(name, PholdSize.COARSE.times(scale / 2).model()));
        all.put("scaling-pcs", name -> counts.scaling(name, pcsDay(scale / 2)));
        all.put("scaling-robots", name -> counts.scaling(name, robots(scale / 4)));
        return all;
    }

    private static Model pcs(double length) {
        return Model.of(Pcs.class, "cells=1024", "channels=1000", "day=20", "minutes=" + 20 * length);
    }

    /** Passes through one day's load, however short the run. */
    private static Model pcsDay(double length) {
        return Model.of(Pcs.class, "minutes=" + 20 * length, "day=" + 20 * length);
    }

    private static Model pcsWeather(double length) {
        return Model.of(
                Pcs.class, "daily=off", "arrival=0.8", "weather=on", "spell=" + 120 * length, "minutes=" + 8 * length);
    }

    private static Model robots(double length) {
        return Model.of(Robots.class, "robots=100", "regions=900", "hours=" + 72 * length);
    }

    private void phold(String name, PholdSize full) {
        PholdSize size = full.times(scale);
        Model model = size.model();
        if (peer == null) {
            againstUnwoven(name, model);
        } else {
            pairs.rates(name, model.woven("woven"), model.unwoven("unwoven"), peer.with(size));
        }
    }

    private void ssj(String name) {
        PholdSize size = PholdSize.FINE.times(scale);
        // Two short trials: lists that take linear time would hold up one that is long enough to rank the others.
        List<String> lists = List.of("SplayTree", "BinaryTree", "Henriksen", "RedblackTree", "DoublyLinked");
        List<String> quick =
                Pairs.rank(name, lists, PholdSize.FINE.times(0.001)::onSsj).subList(0, 4);
        String best = Pairs.rank(name, quick, size.times(0.1)::onSsj).get(0);
        PholdSize timed = size.times(0.6);
        pairs.rates(name, timed.model().unwoven("unwoven"), timed.onSsj(best));
    }

    private void againstUnwoven(String name, Model model, String... options) {
        pairs.rates(
                name, model.woven(("woven " + String.join(" ", options)).strip(), options), model.unwoven("unwoven"));
    }

    private void groups(String name, Model model) {
        pairs.rates(
                name,
                model.woven("groups=on", PARALLEL, "groups=on"),
                model.woven("groups=off", PARALLEL, "groups=off"));
    }

    private void cache(String name, Model model) {
        pairs.rates(
                name, model.woven("cache=on", PARALLEL, "cache=on"), model.woven("cache=off", PARALLEL, "cache=off"));
    }

    /** On the parallel engine throughout, so that no fall-back in one side hides the cost. */
    private void report(String name, Model model) {
        try {
            Path page = Files.createTempFile("weft-report", ".html");
            page.toFile().deleteOnExit();
            pairs.rates(name, model.woven("report", PARALLEL, "report=" + page), model.woven("none", PARALLEL));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void saving(String name, DoubleFunction<Model> ofLength) {
        List<SavingSetting> fixed = Stream.of("incremental", "full")
                .flatMap(mode -> Stream.of("1", "4", "16", "64").map(interval -> new SavingSetting(mode, interval)))
                .toList();
        List<SavingSetting> ranked = Pairs.rank(name, fixed, setting -> setting.on(ofLength.apply(scale / 2)));
        Model model = ofLength.apply(scale);
        pairs.rates(
                name,
                new SavingSetting("auto", "auto").on(model),
                ranked.get(0).on(model),
                ranked.get(1).on(model));
    }

    private void fullSaving(String name, Model model) {
        pairs.rates(
                name,
                new SavingSetting("auto", "auto").on(model),
                new SavingSetting("incremental", "auto").on(model),
                new SavingSetting("full", "auto").on(model));
    }

    private void startUp(String name, Class<?> main) {
        Model model = Model.of(main);
        double[][] seconds = pairs.compare(name, "s", Outcome::seconds, model.woven("woven"), model.unwoven("unwoven"));
        double[] added = new double[pairs.rounds()];
        Arrays.setAll(added, round -> seconds[0][round] - seconds[1][round]);
        pairs.table()
                .row(
                        List.of("case", "seconds that the agent adds"),
                        List.of(name, Spread.of(added).text()));
    }

    private record SavingSetting(String mode, String interval) {
        Jvm on(Model model) {
            return model.woven(
                    "saving=" + mode + " interval=" + interval, PARALLEL, "saving=" + mode, "interval=" + interval);
        }
    }
}
