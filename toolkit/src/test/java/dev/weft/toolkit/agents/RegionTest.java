package dev.weft.toolkit.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.Simulation;
import dev.weft.toolkit.agents.Room.Guest;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
    private final Simulation simulation = new Simulation();
    private final Space<Room> rooms = Room.in(simulation, Topology.twoWayRing(5));
    private final Room first = rooms.get(0);

    @Test
    void idsAreUniqueRepeatableAndFollowTheAgent() {
        Guest guest = new Guest(0);
        Guest older = new Guest(1);
        List<Long> ids = List.of(first.add(new Guest(0)), rooms.get(1).add(new Guest(0)), first.add(guest));
        first.replace(guest, older);
        first.move(older, rooms.get(3));
        assertThat(rooms.travelling()).isOne();
        assertThat(rooms.population()).isEqualTo(3);
        simulation.run();

        assertThat(ids).containsExactly(0L, 1L, 5L);
        assertThat(rooms.get(3).idOf(older)).isEqualTo(5);
        assertThat(rooms.get(3).agent(5)).containsSame(older);
        assertThat(first.agent(5)).isEmpty();
        assertThat(rooms.travelling()).isZero();
    }

    /** The larger size brings in the index, and both bring in the closing of holes. */
    @ParameterizedTest
    @ValueSource(ints = {10, 600})
    void keepsOrderAndIdsLikeALinkedMap(int size) {
        var expected = new LinkedHashMap<Long, Guest>();
        var random = new Random(size);
        for (int step = 0; step < 10 * size + 500; step++) {
            int target = step / (2 * size) % 2 == 0 ? size : 0;
            Guest guest = new Guest(step);
            if (expected.isEmpty() || random.nextInt(5) < (expected.size() < target ? 4 : 1)) {
                expected.put(first.add(guest), guest);
                continue;
            }
            long id = List.copyOf(expected.keySet()).get(random.nextInt(expected.size()));
            Guest old = first.agent(id).orElseThrow();
            assertThat(first.idOf(old)).isEqualTo(id);
            if (random.nextInt(4) == 0) {
                first.replace(old, guest);
                expected.put(id, guest);
            } else {
                first.remove(old);
                expected.remove(id);
            }
            assertThat(first.agents().contains(old)).isFalse();
            assertThat(List.copyOf(first.agents()).equals(List.copyOf(expected.values())))
                    .isTrue();
        }
        assertThat(first.count()).isEqualTo(expected.size());
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 600})
    void aLoopSkipsThoseWhoLeaveAndThoseWhoCome(int size) {
        List<Guest> guests = first.fill(size);
        List<Integer> met = new ArrayList<>();
        for (Guest guest : first.agents()) {
            met.add(guest.number());
            first.move(guest, rooms.get(1));
            first.remove(guests.get(guest.number() + 1));
            first.populate(3, () -> new Guest(-1));
        }

        assertThat(met)
                .isEqualTo(IntStream.range(0, size / 2).map(i -> 2 * i).boxed().toList());
        assertThat(first.count(guest -> guest.number() < 0))
                .isEqualTo(first.count())
                .isEqualTo(3 * size / 2);
    }

    @Test
    void aStreamSurvivesRemovals() {
        List<Guest> guests = first.fill(4);

        assertThat(first.agents().stream()
                        .map(guest -> {
                            first.remove(guests.get(3 - guest.number()));
                            return guest.number();
                        })
                        .toList())
                .containsExactly(0, 1);
    }

    @Test
    void moveAllSendsOnePartyToEachDestinationInOrder() {
        first.fill(7);
        first.schedule(2, () -> first.moveAll(guest -> rooms.get(guest.number() % 3)));

        assertThat(simulation.run().committedEvents()).isEqualTo(5 + 1 + 2);
        assertThat(first.numbers()).containsExactly(0, 3, 6);
        assertThat(first.log).containsExactly("-1@2.0", "-4@2.0", "-2@2.0", "-5@2.0");
        assertThat(rooms.get(2).log).containsExactly("+2@3.0", "+5@3.0");
    }

    @Test
    void scatterSendsItsShareToEachNeighbour() {
        first.fill(40_000).stream().filter(guest -> guest.number() % 2 == 0).forEach(first::remove);
        first.schedule(0, () -> first.scatter(0.3));
        simulation.run();

        assertThat(rooms.get(1).count()).isCloseTo(3000, withinPercentage(6));
        assertThat(rooms.get(4).count()).isCloseTo(3000, withinPercentage(6));
        assertThat(rooms.get(4).numbers()).isSorted();
        assertThat(rooms.population()).isEqualTo(20_000);
    }

    @Test
    void aSampleTreatsEveryAgentAlike() {
        List<Guest> guests = first.fill(3);
        int[] drawn = new int[3];
        first.schedule(0, () -> {
            assertThat(first.sample(0)).isEmpty();
            assertThat(first.sample(1)).isEqualTo(guests);
            for (int i = 0; i < 20_000; i++) {
                first.sample(0.25).forEach(guest -> drawn[guest.number()]++);
            }
        });
        simulation.run();

        assertThat(IntStream.of(drawn)).allMatch(count -> Math.abs(count - 5000) < 200);
    }

    @Test
    void misuseIsNamedAndLosesNobody() {
        Guest guest = first.fill(1).get(0);
        Room foreign = Room.in(simulation, Topology.ring(1)).get(0);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> first.add(guest))
                .withMessage("Guest[number=0] is in region 0 already");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rooms.get(2).remove(guest))
                .withMessageStartingWith("Guest[number=0] is not in region 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> first.move(guest, foreign))
                .withMessageContaining("another space");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> first.moveAll(any -> foreign))
                .withMessageContaining("another space");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> first.sample(Double.NaN))
                .withMessageContaining("from 0 to 1");
        assertThatIllegalStateException()
                .isThrownBy(() -> first.moveAll(any -> rooms.get((int) first.add(new Guest(1)) % 5)))
                .withMessageContaining("must not add, remove or move");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Space<>(simulation, Topology.ring(1), -1, Room::new))
                .withMessageContaining("delay");
        assertThat(first.numbers()).containsExactly(0, 1);
    }
}
