package models.study;

import dev.weft.LogicalProcess;
import dev.weft.Results;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Named processes that are stepped and run in turn. With the argument "visits" their events add more, and compete for the names. */
public final class Clinics {
    private static final int COUNT = 8;

    private Clinics() {}

    static final class Clinic extends LogicalProcess {
        final Simulation simulation;
        final boolean visits;
        final RandomGenerator shared;
        Clinic next;
        double work;
        int refused;

        Clinic(Simulation simulation, boolean visits) {
            this.simulation = simulation;
            this.visits = visits;
            shared = simulation.random("rare");
            work = simulation.random("set-up").nextDouble();
        }

        @Override
        protected void start() {
            work += Sim.random("work").nextDouble();
            if (Sim.random().nextInt(300) == 0) {
                work += shared.nextDouble();
            }
            Clinic to = next;
            double share = work / 100;
            to.schedule(Sim.random().nextDouble(), () -> to.receive(share));
            if (visits) {
                admit("visit " + Sim.random().nextInt(2000));
            }
            schedule(0.1 + Sim.random().nextDouble(), this::start);
        }

        void admit(String name) {
            try {
                simulation.add(name, new Visit(this));
            } catch (IllegalArgumentException taken) {
                refused++;
            }
        }

        void receive(double share) {
            work -= share;
            if (id() == COUNT - 1) {
                Results.record("last share", share);
            }
        }
    }

    static final class Visit extends LogicalProcess {
        final Clinic clinic;

        Visit(Clinic clinic) {
            this.clinic = clinic;
        }

        @Override
        protected void start() {
            Clinic to = clinic;
            double share = Sim.random().nextDouble() + Sim.random("stay").nextDouble();
            to.schedule(1, () -> to.receive(share));
        }
    }

    public static void main(String[] args) {
        Simulation simulation = Simulation.builder().option("interval", "auto").build();
        List<Clinic> clinics = new ArrayList<>();
        for (int i = 0; i < COUNT; i++) {
            clinics.add(simulation.add("clinic <" + i + ">", new Clinic(simulation, args.length > 0)));
        }
        for (int i = 0; i < COUNT; i++) {
            clinics.get(i).next = clinics.get((i + 3) % COUNT);
        }
        for (int round = 1; round <= 3; round++) {
            for (int step = 0; step < 15; step++) {
                simulation.step();
            }
            System.out.println(
                    simulation.now() + " " + simulation.random("set-up").nextInt());
            simulation.runUntil(40 * round);
        }
        clinics.forEach(clinic -> System.out.println(clinic.work + " " + clinic.refused));
        Results.record("work", clinics.get(0).work);
    }
}
