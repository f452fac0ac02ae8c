package dev.weft.toolkit.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One process's view of a topology, with a bounded cache of the shortest paths that it has asked for. It gives the same
 * paths as {@link Routes}. Keep it in a field of its process: others that use it meet that process in a rendezvous.
 *
 * @see Topology#navigator
 * @see Terrain#navigatorFor
 */
public final class Navigator {
    /** The most steps that the cache holds, unless one path alone has more. */
    private static final int CAPACITY = 2048;

    private Edition edition;
    private Map<Long, Step> cache = new HashMap<>();
    private int cachedSteps;
    private long searches;

    Navigator(Edition edition) {
        this.edition = edition;
    }

    /** Returns the topology with all the changes that have reached this navigator. */
    public Topology topology() {
        return edition.topology();
    }

    /** As {@link Routes#nextHop}. */
    public int nextHop(int from, int goal) {
        if (topology() instanceof Geometry geometry) {
            return geometry.firstStep(from, goal);
        }
        Routes shared = edition.shared().get(goal);
        return shared != null ? shared.nextHop(from) : step(from, goal).nextHop();
    }

    /** As {@link Routes#distance}. */
    public double distance(int from, int goal) {
        if (topology() instanceof Geometry geometry) {
            return geometry.steps(geometry.checked(from), geometry.checked(goal));
        }
        Routes shared = edition.shared().get(goal);
        return shared != null ? shared.distance(from) : step(from, goal).distance();
    }

    /** As {@link Routes#path}. */
    public List<Integer> path(int from, int goal) {
        return Routes.follow(topology().checked(from), goal, at -> nextHop(at, goal));
    }

    /** Returns how many answers took a search, because they were neither cached, shared nor given by a formula. */
    public long searches() {
        return searches;
    }

    void receive(Edition latest) {
        edition = latest;
        forget();
    }

    private Step step(int from, int goal) {
        long key = Changes.key(topology().checked(from), topology().checked(goal));
        Step step = cache.get(key);
        if (step == null) {
            searches++;
            step = new Search(topology(), goal).from(from);
            if (cachedSteps + step.length() > CAPACITY) {
                forget();
            }
            cachedSteps += step.length();
            cache.put(key, step);
        }
        // A traveller asks from the next hop next. A region never does, and so pays for two entries and not a whole
        // path.
        if (step.rest() != null) {
            cache.putIfAbsent(Changes.key(step.nextHop(), goal), step.rest());
        }
        return step;
    }

    private void forget() {
        if (cachedSteps > 0) {
            cache = new HashMap<>();
            cachedSteps = 0;
        }
    }
}
