package dev.weft.toolkit.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerrainTest {
    private final Simulation simulation = new Simulation();
    private final List<Integer> hops = new ArrayList<>();

    @Test
    void changesReachEveryNavigatorAndEmptyItsCache() {
        Terrain terrain = simulation.add(new Terrain(Topology.twoWayRing(5).withWeight(0, 1, 1)));
        Reader changer = simulation.add(new Reader(terrain));
        Reader reader = simulation.add(new Reader(terrain));
        changer.scheduleAt(1, () -> terrain.addObstacle(1));
        changer.scheduleAt(2, () -> terrain.setWeight(4, 3, Double.POSITIVE_INFINITY));
        changer.scheduleAt(3, () -> terrain.removeObstacle(1));
        reader.askAt(0.5, Math.nextUp(1.0), 2.5, 3.5);

        simulation.run();

        assertThat(hops).containsExactly(1, 4, Topology.NONE, 1);
        assertThat(terrain.topology()).isSameAs(changer.map.topology()).isSameAs(reader.map.topology());
    }

    @Test
    void sharedGoalsTakeNoSearchAndNewsTakesTheDelay() {
        Terrain terrain = simulation.add(new Terrain(Topology.twoWayRing(5), List.of(2), 10));
        Reader reader = simulation.add(new Reader(terrain));
        reader.scheduleAt(1, () -> terrain.addObstacle(1));
        reader.askAt(10.5, 11.5);

        simulation.run();

        assertThat(hops).containsExactly(1, 4);
        assertThat(reader.map.searches()).isZero();
    }

    @Test
    void changesMadeTogetherCostEachNavigatorOneEvent() {
        Terrain terrain = simulation.add(new Terrain(Topology.square(10, 10)));
        Reader changer = simulation.add(new Reader(terrain));
        for (int i = 1; i < 20; i++) {
            simulation.add(new Reader(terrain));
        }
        changer.scheduleAt(1, () -> Topology.mesh(51).forEachNeighbour(0, terrain::addObstacle));

        assertThat(simulation.run().committedEvents()).isEqualTo(21 + 1 + 50 + 1 + 20);
    }

    @Test
    void aTerrainDoesNotKeepARunGoing() {
        Terrain terrain = simulation.add(new Terrain(Topology.twoWayRing(5)));
        Reader reader = simulation.add(new Reader(terrain));
        reader.scheduleAt(1, Sim::done);
        reader.askAt(2);

        assertThat(simulation.run().endTime()).isEqualTo(1);
    }

    @Test
    void mistakesAreThrownAtTheCall() {
        Terrain terrain = new Terrain(Topology.ring(3));

        assertThatThrownBy(() -> terrain.setWeight(1, 0, 2)).hasMessage("no edge leads from place 1 to place 0");
        assertThatThrownBy(() -> terrain.addObstacle(3)).hasMessageContaining("no place 3");
        assertThatThrownBy(() -> terrain.addObstacle(2)).hasMessageContaining("Terrain was never added");
    }

    private final class Reader extends LogicalProcess {
        final Navigator map;

        Reader(Terrain terrain) {
            map = terrain.navigatorFor(this);
        }

        void askAt(double... times) {
            for (double time : times) {
                scheduleAt(time, () -> hops.add(map.nextHop(0, 2)));
            }
        }
    }
}
