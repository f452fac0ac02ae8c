package models.limits;

import dev.weft.Simulation;
import dev.weft.toolkit.topology.Graph;
import java.nio.file.Path;

/** Reads a graph or the wall clock, or fails in its run, as the first argument says. */
public final class Reads {
    private Reads() {}

    public static void main(String[] args) {
        if (args[0].equals("graph")) {
            System.out.println(Graph.read(Path.of(args[1])).size() + " places");
            return;
        }
        var simulation = new Simulation();
        Relay.addTo(simulation, 4, 1);
        simulation.runUntil(50);
        if (args[0].equals("failure")) {
            throw new IllegalStateException("unlucky");
        }
        System.out.println("seed " + System.getProperty("weft.seed"));
        System.out.println("took " + System.nanoTime());
    }
}
