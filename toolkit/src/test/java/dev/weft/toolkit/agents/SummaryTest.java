package dev.weft.toolkit.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.Simulation;
import dev.weft.toolkit.topology.Topology;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private final Simulation simulation = new Simulation();
    private final Space<Room> rooms = Room.in(simulation, Topology.twoWayRing(5));
    private final Room first = rooms.get(0);

    @Test
    void neighboursLearnOfAChangeAfterTheDelay() {
        first.schedule(1, () -> first.crowd.publish(7));
        first.schedule(1.5, () -> first.crowd.publish(7));

        simulation.runUntil(2);
        assertThat(first.crowd.own()).isEqualTo(7);
        assertThat(rooms.get(1).crowd.of(first)).isZero();

        assertThat(simulation.run().committedEvents()).isEqualTo(5 + 2 + 2);
        assertThat(rooms.get(1).crowd).containsExactly(0, 7);
        assertThat(rooms.get(4).crowd).containsExactly(7, 0);
        assertThat(rooms.get(2).crowd).containsExactly(0, 0);
    }

    @Test
    void newsGoesAgainstOneWayEdges() {
        Space<Room> ring = Room.in(simulation, Topology.ring(3));
        ring.get(1).crowd.publish(7);
        simulation.run();

        assertThat(ring.get(0).crowd).containsExactly(7);
        assertThat(ring.get(2).crowd).containsExactly(0);
    }

    @Test
    void bestPicksEvenlyAmongTheEligibleWithTheTopScore() {
        Space<Room> star = Room.in(simulation, Topology.star(6));
        List<Integer> crowds = List.of(0, 1, 5, 9, 5, 5);
        star.forEach(room -> room.crowd.publish(crowds.get(room.place())));
        Room hub = star.get(0);
        int[] picked = new int[6];
        hub.schedule(2, () -> {
            assertThat(hub.crowd.best(crowd -> crowd > 9, crowd -> crowd)).isEmpty();
            for (int i = 0; i < 3000; i++) {
                picked[
                        hub.crowd
                                .best(crowd -> crowd < 9, crowd -> crowd)
                                .orElseThrow()
                                .place()]++;
            }
        });
        simulation.run();

        assertThat(picked[2] + picked[4] + picked[5]).isEqualTo(3000);
        assertThat(List.of(picked[2], picked[4], picked[5])).allMatch(count -> count > 900);
    }

    @Test
    void misuseIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> first.crowd.of(rooms.get(2)))
                .withMessage("region 2 is not a neighbour of region 0");
        assertThatIllegalStateException()
                .isThrownBy(() -> first.summary(room -> room.crowd, 0))
                .withMessageContaining("in a field or the constructor");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Space<>(simulation, Topology.ring(2), 1, Muddled::new))
                .withMessageContaining("the field that holds that summary");
    }

    private static final class Muddled extends Region<Muddled, Object> {
        final Summary<Muddled, Integer> one = summary(region -> region.other, 0);
        final Summary<Muddled, Integer> other = summary(region -> region.one, 0);

        Muddled(Site<Muddled> site) {
            super(site);
        }
    }
}
