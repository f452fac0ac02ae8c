package dev.weft.toolkit.agents;

import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayList;
import java.util.List;

/** A region that notes who comes and goes. Travel takes 1. */
final class Room extends Region<Room, Room.Guest> {
    record Guest(int number) {}

    final List<String> log = new ArrayList<>();
    final Summary<Room, Integer> crowd = summary(room -> room.crowd, 0);
    boolean logging;

    Room(Site<Room> site) {
        super(site);
    }

    static Space<Room> in(Simulation simulation, Topology topology) {
        return new Space<>(simulation, topology, 1, Room::new);
    }

    /** Adds guests with the numbers from 0. */
    List<Guest> fill(int count) {
        for (int number = 0; number < count; number++) {
            add(new Guest(number));
        }
        return List.copyOf(agents());
    }

    List<Integer> numbers() {
        return agents().stream().map(Guest::number).toList();
    }

    @Override
    protected void start() {
        logging = true;
    }

    @Override
    protected void entered(Guest guest) {
        note("+", guest);
    }

    @Override
    protected void left(Guest guest) {
        note("-", guest);
    }

    private void note(String sign, Guest guest) {
        if (logging) {
            log.add(sign + guest.number() + "@" + Sim.now());
        }
    }
}
