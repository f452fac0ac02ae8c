package models.report;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;

/** Two processes, with an observer's call after each pair of events. */
public final class Watched extends LogicalProcess {
    @Override
    protected void start() {
        schedule(1, this::start);
    }

    public static void main(String[] arguments) {
        Simulation simulation = new Simulation();
        simulation.add(new Watched());
        simulation.add(new Watched());
        simulation.observe(1, observation -> {});
        System.out.println(simulation.runUntil(50_000));
    }
}
