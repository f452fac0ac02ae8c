package dev.weft.toolkit.topology;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** One state of a {@link Terrain}, with the routes that all its navigators share, by goal. Nothing in it has an owner. */
record Edition(Topology topology, Map<Integer, Routes> shared) {
    static Edition of(Topology topology, Collection<Integer> goals) {
        Map<Integer, Routes> shared = new HashMap<>();
        for (int goal : goals) {
            shared.put(goal, topology.routesTo(goal));
        }
        return new Edition(topology, Map.copyOf(shared));
    }
}
