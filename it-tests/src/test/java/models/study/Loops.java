package models.study;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;

/** Loops of simulations that share a seed: some harmlessly, and with the argument "careless" some by mistake. */
public final class Loops {
    private Loops() {}

    static final class Gambler extends LogicalProcess {
        boolean draws;

        @Override
        protected void start() {
            System.out.println(Sim.nextId() + " " + (draws ? Sim.random("dice").nextInt(6) : 0));
        }
    }

    private static void run(Simulation simulation, boolean draws) {
        simulation.add(new Gambler()).draws = draws;
        simulation.runUntil(1);
        simulation.runUntil(2);
    }

    public static void main(String[] args) {
        for (int i = 0; i < 10; i++) {
            run(Simulation.builder().seed(1).build(), true);
            run(new Simulation(), args.length > 0);
        }
    }
}
