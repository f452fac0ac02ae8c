package models.report;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;

/** Advances in as many runs as its argument says, with one event in each. */
public final class Steps extends LogicalProcess {
    @Override
    protected void start() {
        schedule(1, this::start);
    }

    public static void main(String[] arguments) {
        Simulation simulation = new Simulation();
        simulation.add(new Steps());
        for (int step = 0; step <= Integer.parseInt(arguments[0]); step++) {
            simulation.runUntil(step);
        }
    }
}
