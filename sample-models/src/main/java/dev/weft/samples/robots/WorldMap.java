package dev.weft.samples.robots;

import dev.weft.toolkit.topology.Grid;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/** What one robot knows: the latest survey of each region that it has made or copied. */
final class WorldMap {
    private static final Survey UNEXPLORED = new Survey(Double.NEGATIVE_INFINITY, 0);

    long copied;

    private final Grid grid;
    private final Survey[] surveys;

    WorldMap(Grid grid) {
        this.grid = grid;
        surveys = new Survey[grid.size()];
        Arrays.fill(surveys, UNEXPLORED);
    }

    /** Packs a copy for a message. */
    WorldMap(WorldMap original) {
        grid = original.grid;
        surveys = original.surveys.clone();
    }

    void put(int region, Survey survey) {
        surveys[region] = survey;
    }

    long knownRegions() {
        return Arrays.stream(surveys)
                .filter(survey -> !survey.equals(UNEXPLORED))
                .count();
    }

    /** Takes whatever {@code other} knows better. */
    void learnFrom(WorldMap other) {
        for (int region = 0; region < surveys.length; region++) {
            if (other.surveys[region].time() > surveys[region].time()) {
                surveys[region] = other.surveys[region];
                copied++;
            }
        }
    }

    /**
     * Searches breadth first for the frontier: the nearest other region with no survey since {@code freshTime}.
     *
     * @param firstSide where the search of each region's sides begins, which decides between equally near regions
     * @return the first step of the shortest known way there, or {@code from} if no frontier is in reach
     */
    int stepToFrontier(int from, double freshTime, int firstSide) {
        boolean[] reached = new boolean[surveys.length];
        reached[from] = true;
        Queue<Route> routes = new ArrayDeque<>();
        for (Route route = new Route(from, from); route != null; route = routes.poll()) {
            for (int turn = 0; turn < Sides.COUNT; turn++) {
                int side = (firstSide + turn) % Sides.COUNT;
                int next =
                        surveys[route.end].isOpen(side) ? grid.neighbour(route.end, Sides.direction(side)) : route.end;
                if (!reached[next]) {
                    int firstStep = route.end == from ? next : route.firstStep;
                    if (surveys[next].time() < freshTime) {
                        return firstStep;
                    }
                    reached[next] = true;
                    routes.add(new Route(firstStep, next));
                }
            }
        }
        return from;
    }

    private record Route(int firstStep, int end) {}
}
