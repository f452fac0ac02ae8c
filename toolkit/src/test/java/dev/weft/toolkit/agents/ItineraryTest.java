package dev.weft.toolkit.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.agents.Room.Guest;
import dev.weft.toolkit.topology.Topology;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ItineraryTest {
    private final Simulation simulation = new Simulation();
    private final Space<Room> rooms = Room.in(simulation, Topology.twoWayRing(5));
    private final Room first = rooms.get(0);
    private final Guest guest = first.fill(1).get(0);
    private final Itinerary<Room> itinerary = first.itinerary(guest);

    @Test
    void visitsCanBeEnqueuedInsertedChangedAndRemoved() {
        itinerary.enqueue(rooms.get(1));
        itinerary.enqueue(rooms.get(2));
        itinerary.insert(0, new Visit<>(rooms.get(3)));
        itinerary.insert(3, new Visit<>(rooms.get(0)));

        assertThat(itinerary.change(1, new Visit<>(rooms.get(4))).region()).isSameAs(rooms.get(1));
        assertThat(itinerary.remove(2).region()).isSameAs(rooms.get(2));
        assertThat(itinerary).extracting(visit -> visit.region().place()).containsExactly(3, 4, 0);
        assertThatThrownBy(() -> itinerary.get(3))
                .isInstanceOf(IndexOutOfBoundsException.class)
                .hasMessage("there is no visit 3 in a visit list of 3");
    }

    @Test
    void anAgentFollowsItsListAndRemembersTheLatestVisits() {
        itinerary.remember(3);
        for (int place : List.of(2, 2, 4)) {
            itinerary.enqueue(rooms.get(place), room -> room.leaveAt(guest, Sim.now() + 10));
        }
        itinerary.enqueue(rooms.get(1));
        first.leaveAt(guest, 5);
        simulation.run();

        assertThat(rooms.get(1).itinerary(guest)).isSameAs(itinerary).isEmpty();
        assertThat(itinerary.past())
                .containsExactly(
                        new PastVisit<>(rooms.get(2), 17),
                        new PastVisit<>(rooms.get(4), 28),
                        new PastVisit<>(rooms.get(1), 39));
        itinerary.remember(1);
        assertThat(itinerary.past()).containsExactly(new PastVisit<>(rooms.get(1), 39));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 5, 8})
    void aLaterCallOverridesAnEarlierOne(double time) {
        itinerary.enqueue(rooms.get(1));
        itinerary.enqueue(rooms.get(2));
        first.leaveAt(guest, 5, () -> first.log.add("overridden"));
        first.schedule(1, () -> first.leaveAt(guest, time));

        assertThat(simulation.run().endTime()).isEqualTo(time + 1);
        assertThat(first.log).containsExactly("-0@" + time);
        assertThat(rooms.get(1).numbers()).containsExactly(0);
    }

    @Test
    void stayingRemovalAndMovesWithdrawTheLeaving() {
        List<Guest> guests = first.fill(4);
        guests.forEach(each -> first.leaveAt(each, 5));
        first.stay(guests.get(0));
        first.remove(guests.get(1));
        first.move(guests.get(2), rooms.get(1));
        first.moveAll(each -> each.number() < 2 ? first : rooms.get(1));
        first.leaveAt(guests.get(0), 0.5, () -> first.remove(guest));

        assertThat(simulation.run().endTime()).isEqualTo(1);
        assertThat(rooms.get(1).numbers()).containsExactly(1, 2, 3);
    }

    @Test
    void theActionBeforeLeavingMayPutItOffOrChooseTheVisit() {
        first.leaveAt(guest, 1, () -> first.leaveAt(guest, 2, () -> itinerary.enqueue(rooms.get(3))));
        simulation.run();

        assertThat(rooms.get(3).log).containsExactly("+0@3.0");
    }

    @Test
    void aSuccessorLeavesInThePlaceOfTheAgentItReplaces() {
        itinerary.enqueue(rooms.get(1));
        first.leaveAt(guest, 1);
        first.replace(guest, new Guest(7));
        simulation.run();

        assertThat(rooms.get(1).log).containsExactly("+7@2.0");
    }

    @Test
    void aBadTimeKeepsTheEarlierOneAndAnEmptyListIsNamed() {
        first.leaveAt(guest, 2);
        assertThatIllegalArgumentException().isThrownBy(() -> first.leaveAt(guest, -1));

        assertThatIllegalStateException()
                .isThrownBy(simulation::run)
                .withMessage("Guest[number=0] is due to leave region 0, but its visit list is empty");
        assertThat(first.agents()).containsExactly(guest);
    }
}
