package models;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;

/** Prints "running" and never ends. */
public final class Endless extends LogicalProcess {
    @Override
    protected void start() {
        schedule(100, () -> System.out.println("running"));
        tick();
    }

    private void tick() {
        schedule(1, this::tick);
    }

    public static void main(String[] args) {
        var simulation = new Simulation();
        simulation.add(new Endless());
        simulation.run();
        System.out.println("finished");
    }
}
