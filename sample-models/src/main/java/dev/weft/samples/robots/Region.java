package dev.weft.samples.robots;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.toolkit.topology.Grid;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** One hexagon of the space: its obstacles, its wind and fire, and the robots in it. */
final class Region extends LogicalProcess {
    final List<Robot> present = new ArrayList<>();

    /** A bit for each side that a robot can cross. */
    int openSides;

    boolean burning;
    long fires;
    double burnt;
    long visits;
    double firstVisitTime;

    private final Robots.Settings settings;
    private final Grid grid;
    private final List<Region> regions;
    private double wind;

    Region(Robots.Settings settings, Grid grid, List<Region> regions) {
        this.settings = settings;
        this.grid = grid;
        this.regions = regions;
    }

    /** Each region decides half of its borders, for both of the regions that share them. */
    @Override
    protected void start() {
        for (int side = 0; side < Sides.COUNT / 2; side++) {
            int neighbour = grid.neighbour(id(), Sides.direction(side));
            if (neighbour != Topology.NONE && Sim.random().nextDouble() >= settings.obstacles()) {
                openSides |= 1 << side;
                Region other = regions.get(neighbour);
                int facing = 1 << Sides.opposite(side);
                if (settings.messages()) {
                    other.schedule(0, () -> other.openSides |= facing);
                } else {
                    other.openSides |= facing;
                }
            }
        }
        schedule(Sim.random().nextDouble() * settings.period(), this::change);
    }

    private void change() {
        RandomGenerator random = Sim.random();
        wind = 0.8 * wind + 0.2 * random.nextDouble(10);
        if (burning) {
            burnt += (1 + wind) * settings.period() / 60;
        } else if (random.nextDouble() < settings.ignition()) {
            burning = true;
            fires++;
        }
        schedule(settings.period(), this::change);
    }

    Survey survey() {
        if (visits++ == 0) {
            firstVisitTime = Sim.now();
        }
        return new Survey(Sim.now(), openSides);
    }
}
