package dev.weft.samples.robots;

import dev.weft.toolkit.topology.Grid;
import java.util.List;

/** Does what a {@link Robot} does, with the same result, but touches no state except its own: it asks, and is answered. */
final class MessagingRobot extends Robot {
    MessagingRobot(Robots.Settings settings, Grid grid, List<Region> regions) {
        super(settings, grid, regions);
    }

    @Override
    void enter(Region region) {
        region.schedule(0, () -> {
            Survey survey = region.survey();
            boolean wasBurning = region.burning;
            List<Robot> others = List.copyOf(region.present);
            region.burning = false;
            region.present.add(this);
            schedule(0, () -> {
                map.put(region.id(), survey);
                firesPutOut += wasBurning ? 1 : 0;
                meetings += others.size();
                mergeWith(settings.merge() ? others : List.of(), 0);
                stay(region);
            });
        });
    }

    @Override
    void signOut(Region region) {
        region.schedule(0, () -> region.present.remove(this));
    }

    /** Swaps copies of maps with one robot after another. */
    private void mergeWith(List<Robot> others, int index) {
        if (index < others.size()) {
            Robot other = others.get(index);
            WorldMap mine = new WorldMap(map);
            other.schedule(0, () -> {
                WorldMap theirs = new WorldMap(other.map);
                other.map.learnFrom(mine);
                schedule(0, () -> {
                    map.learnFrom(theirs);
                    mergeWith(others, index + 1);
                });
            });
        }
    }
}
