package models.report;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * Prints a numbered line every 100 ms or more, in every way that a model can, until the file that its first argument names
 * exists. The second is {@code bounded} for a run with an end time.
 */
public final class Talker extends LogicalProcess {
    /** Taken before Weft could stand in for it. */
    private static final PrintStream EARLY = System.out;

    private final Path signal;
    private int lines;

    private Talker(Path signal) {
        this.signal = signal;
    }

    @Override
    protected void start() {
        compute();
        switch (lines % 8) {
            case 0 -> System.err.println("line " + lines);
            case 1 -> EARLY.println("line " + lines);
            case 2 -> {
                System.out.print("line ");
                pause(300);
                System.out.println(lines);
            }
            default -> System.out.printf("line %d%n", lines);
        }
        lines++;
        pause(100);
        if (Files.exists(signal)) {
            Sim.stop();
        }
        schedule(1, this::start);
    }

    /** Keeps a worker busy before the event has to run alone. Without it a fast machine adds a note on thick pauses. */
    private static void compute() {
        long end = System.nanoTime() + 10_000_000;
        long now;
        do {
            now = System.nanoTime();
        } while (end - now > 0);
    }

    private static void pause(int millis) {
        long end = System.nanoTime() + millis * 1_000_000L;
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    public static void main(String[] arguments) {
        Simulation simulation = new Simulation();
        Talker talker = simulation.add(new Talker(Path.of(arguments[0])));
        if (arguments[1].equals("bounded")) {
            simulation.runUntil(2000);
        } else {
            simulation.run();
        }
        System.out.println("said " + talker.lines);
    }
}
