package models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;

/** Tokens pass round a ring of stations until the time given as the argument. */
public final class Ring {
    private Ring() {}

    static final class Station extends LogicalProcess {
        Station next;
        long digest;

        @Override
        protected void start() {
            receive(id());
        }

        void receive(long token) {
            digest = digest * 31 + token;
            long passed = digest;
            Station to = next;
            to.schedule(Sim.random().nextDouble(), () -> to.receive(passed));
        }
    }

    public static void main(String[] args) {
        double end = Double.parseDouble(args[0]);
        var simulation = new Simulation();
        var stations = new Station[16];
        for (int i = 0; i < stations.length; i++) {
            stations[i] = simulation.add(new Station());
        }
        for (int i = 0; i < stations.length; i++) {
            stations[i].next = stations[(i + 1) % stations.length];
        }
        System.out.println(simulation.runUntil(end));
        for (Station station : stations) {
            System.out.println(station.digest);
        }
    }
}
