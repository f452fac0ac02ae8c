package models.cluster;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** A process that takes one step after another, each with a partner drawn at random. */
final class Site<S> extends LogicalProcess {
    final List<Site<S>> all;
    S state;
    long digest;

    private final BiConsumer<Site<S>, Site<S>> step;

    private Site(List<Site<S>> all, S state, BiConsumer<Site<S>, Site<S>> step) {
        this.all = all;
        this.state = state;
        this.step = step;
    }

    /** Adds six, so that each of two or three nodes has several. */
    static <S> List<Site<S>> addTo(Simulation simulation, IntFunction<S> state, BiConsumer<Site<S>, Site<S>> step) {
        List<Site<S>> sites = new ArrayList<>();
        List<Site<S>> view = Collections.unmodifiableList(sites);
        for (int i = 0; i < 6; i++) {
            sites.add(simulation.add(new Site<>(view, state.apply(i), step)));
        }
        return sites;
    }

    /** Runs them, and prints their digests. */
    static <S> List<Site<S>> run(double end, IntFunction<S> state, BiConsumer<Site<S>, Site<S>> step) {
        var simulation = new Simulation();
        List<Site<S>> sites = addTo(simulation, state, step);
        simulation.runUntil(end);
        print(sites);
        return sites;
    }

    static void print(List<? extends Site<?>> sites) {
        System.out.println(sites.stream().map(site -> site.digest).toList());
    }

    @Override
    protected void start() {
        schedule(Sim.random().nextDouble(0.5, 1.5), () -> {
            step.accept(this, all.get(Sim.random().nextInt(all.size())));
            start();
        });
    }

    void note(Object value) {
        digest = 31 * digest + String.valueOf(value).hashCode();
    }
}
