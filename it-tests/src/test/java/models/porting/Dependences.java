package models.porting;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.Random;

/** Processes with one kind of dependence. The arguments are that kind and the end time. */
public final class Dependences extends LogicalProcess {
    private static final Dependences[] ALL = new Dependences[256];
    private static final Random SHARED = new Random(1);
    private static String kind;
    private static long last;

    private long word;

    @Override
    protected void start() {
        if (!kind.equals("chain") || id() == 0) {
            step();
        }
    }

    private void step() {
        Dependences next = this;
        switch (kind) {
            case "chain", "messages" -> next = ALL[Sim.random().nextInt(ALL.length)];
            case "generator" -> word += SHARED.nextInt();
            case "static" -> word += last++;
            case "failure" -> word /= (long) (50 - Sim.now());
            default -> word++;
        }
        next.schedule(1, next::step);
    }

    public static void main(String[] arguments) {
        kind = arguments[0];
        System.out.println("the model's own output");
        if (!kind.equals("no simulation")) {
            Simulation simulation = new Simulation();
            for (int i = 0; i < ALL.length; i++) {
                ALL[i] = simulation.add(new Dependences());
            }
            simulation.runUntil(Double.parseDouble(arguments[1]));
        }
    }
}
