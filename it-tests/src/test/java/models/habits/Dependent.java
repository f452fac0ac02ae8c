package models.habits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.Random;

/** Processes that all depend on one generator or on one counter, as the first argument says. The second is the end time. */
public final class Dependent extends LogicalProcess {
    private static final Random GENERATOR = new Random(1);

    private static boolean draws;
    private static long number;

    private long word;

    @Override
    protected void start() {
        for (int i = 0; i < 2000; i++) {
            word = word * 31 + (word >>> 7);
        }
        word += draws ? GENERATOR.nextInt(9) : number++;
        schedule(Sim.random().nextExponential(), this::start);
    }

    public static void main(String[] arguments) {
        draws = arguments[0].equals("generator");
        var simulation = new Simulation();
        for (int i = 0; i < 16; i++) {
            simulation.add(new Dependent());
        }
        simulation.runUntil(Double.parseDouble(arguments[1]));
    }
}
