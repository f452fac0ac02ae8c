package dev.weft.benchmarks.models;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;

/** A tiny model that uses ten kinds of collection, to time start-up. */
public final class AllCollections extends LogicalProcess {
    @SuppressWarnings("JdkObsolete") // LinkedList is one of the ten.
    private final List<Collection<Integer>> collections = List.of(
            new ArrayList<>(),
            new LinkedList<>(),
            new ArrayDeque<>(),
            new PriorityQueue<>(),
            new HashSet<>(),
            new LinkedHashSet<>(),
            new TreeSet<>());

    private final List<Map<Integer, Integer>> maps = List.of(new HashMap<>(), new LinkedHashMap<>(), new TreeMap<>());
    private final Random random = new Random(1);

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        AllCollections first = simulation.add(new AllCollections());
        AllCollections second = simulation.add(new AllCollections());
        simulation.runUntil(10);
        System.out.println(first.collections + " " + second.maps);
    }

    @Override
    protected void start() {
        int value = random.nextInt(100) + id();
        for (Collection<Integer> collection : collections) {
            collection.add(value);
        }
        for (Map<Integer, Integer> map : maps) {
            map.put(value, map.size());
        }
        schedule(1, this::start);
    }
}
