package models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.FileWriter;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Events append to the file given as the argument, which cannot be undone. */
public final class Diary extends LogicalProcess {
    private final String file;

    private Diary(String file) {
        this.file = file;
    }

    @Override
    protected void start() {
        schedule(1 + id(), this::write);
    }

    private void write() {
        try (var out = new FileWriter(file, true)) {
            out.write(Sim.now() + "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static void main(String[] args) {
        var simulation = new Simulation();
        for (int i = 0; i < 3; i++) {
            simulation.add(new Diary(args[0]));
        }
        simulation.run();
    }
}
