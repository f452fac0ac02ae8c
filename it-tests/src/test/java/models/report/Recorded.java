package models.report;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jdk.jfr.Recording;

/** Starts a flight recording in memory half way through a run, and writes it to the file that its argument names. */
public final class Recorded extends LogicalProcess {
    private static final Recording[] RECORDING = new Recording[1];

    @Override
    protected void start() {
        schedule(5, () -> {
            RECORDING[0] = new Recording();
            RECORDING[0].setToDisk(false);
            RECORDING[0].start();
        });
        schedule(200, Sim::stop);
    }

    public static void main(String[] arguments) throws IOException {
        Simulation simulation = new Simulation();
        simulation.add(new Recorded());
        List<Town.Shop> shops = new ArrayList<>();
        for (int count = 0; count < 16; count++) {
            shops.add(simulation.add(new Town.Shop(shops, Town.Habit.PEEKS)));
        }
        simulation.run();
        RECORDING[0].dump(Path.of(arguments[0]));
    }
}
