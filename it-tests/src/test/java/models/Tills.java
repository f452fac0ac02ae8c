package models;

import dev.weft.LogicalProcess;
import dev.weft.Results;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.statistics.CsvTrace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A model to sweep over {@code price=N}. Its other arguments name a habit that spoils a study. */
public final class Tills extends LogicalProcess {
    private static boolean drawing;
    private static int price = 1;

    private double takings;

    @Override
    protected void start() {
        takings += price * (drawing ? Sim.random().nextExponential() : 1);
        schedule(1, this::start);
    }

    public static void main(String[] args) throws InterruptedException {
        long seed = Long.getLong("weft.seed", 1);
        var habits = List.of(args);
        habits.stream()
                .filter(word -> word.startsWith("price="))
                .forEach(word -> price = Integer.parseInt(word.substring("price=".length())));
        drawing = !habits.contains("fixed");
        if (habits.contains("idle")) {
            return;
        } else if (habits.contains("write")) {
            CsvTrace.writing(Path.of("shared.csv")).close();
            CsvTrace.writing(Path.of("own" + seed + ".csv")).close();
        }
        while (Files.exists(Path.of("hold" + seed))) {
            Thread.sleep(20);
        }
        var simulation = new Simulation();
        Tills tills = simulation.add(new Tills());
        simulation.runUntil(50);
        Results.record("takings", tills.takings);
        System.out.println(price + "/" + seed);
    }
}
