package dev.weft.benchmarks.models;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A tiny model that uses a list, a map and a generator, to time start-up. */
public final class FewCollections extends LogicalProcess {
    private final List<Integer> list = new ArrayList<>();
    private final Map<Integer, Integer> map = new HashMap<>();
    private final Random random = new Random(1);

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        FewCollections first = simulation.add(new FewCollections());
        FewCollections second = simulation.add(new FewCollections());
        simulation.runUntil(10);
        System.out.println(first.list + " " + second.map);
    }

    @Override
    protected void start() {
        int value = random.nextInt(100) + id();
        list.add(value);
        map.put(value, list.size());
        schedule(1, this::start);
    }
}
