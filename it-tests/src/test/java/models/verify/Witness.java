package models.verify;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import dev.weft.hooks.Tracked;

/** Tells whether its class is woven: in its second line of output, in its exit code, or not at all. */
public final class Witness extends LogicalProcess {
    static class Box {
        long events;
    }

    private final Box box = new Box();

    @Override
    protected void start() {
        box.events++;
    }

    public static void main(String[] args) {
        var simulation = new Simulation();
        simulation.add(new Witness());
        simulation.run();
        boolean woven = new Box() instanceof Tracked;
        if (args[0].equals("prints")) {
            System.out.println("the same\nwoven: " + woven);
        } else if (args[0].equals("exits") && woven) {
            System.err.println("giving up");
            System.exit(9);
        }
    }
}
