package dev.weft.samples.robots;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.toolkit.topology.Grid;
import java.util.List;

/** Heads for the nearest frontier of its own map. It reads and writes regions and other robots in place. */
class Robot extends LogicalProcess {
    final Robots.Settings settings;
    final WorldMap map;
    long meetings;
    long firesPutOut;

    private final List<Region> regions;

    Robot(Robots.Settings settings, Grid grid, List<Region> regions) {
        this.settings = settings;
        this.regions = regions;
        map = new WorldMap(grid);
    }

    @Override
    protected void start() {
        moveTo(regions.get(Sim.random().nextInt(regions.size())));
    }

    private void moveTo(Region region) {
        schedule(about(settings.move()), () -> enter(region));
    }

    void enter(Region region) {
        map.put(region.id(), region.survey());
        if (region.burning) {
            region.burning = false;
            firesPutOut++;
        }
        for (Robot other : region.present) {
            meetings++;
            if (settings.merge()) {
                map.learnFrom(other.map);
                other.map.learnFrom(map);
            }
        }
        region.present.add(this);
        stay(region);
    }

    void stay(Region region) {
        schedule(about(settings.survey()), () -> leave(region));
    }

    void signOut(Region region) {
        region.present.remove(this);
    }

    private void leave(Region region) {
        signOut(region);
        int firstSide = Sim.random().nextInt(Sides.COUNT);
        moveTo(regions.get(map.stepToFrontier(region.id(), Sim.now() - settings.stale(), firstSide)));
    }

    private static double about(double seconds) {
        return seconds * Sim.random().nextDouble(0.5, 1.5);
    }
}
