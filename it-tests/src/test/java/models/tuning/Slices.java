package models.tuning;

import dev.weft.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs a model in ever longer slices, so that what the kernel does by the clock happens on any machine. The arguments are
 * the model, the most slices, and a pattern whose match in the stats file ends the run early. The first line of output
 * is the number of slices.
 */
public final class Slices {
    private Slices() {}

    public static void main(String[] args) throws IOException {
        var simulation = new Simulation();
        List<? extends Node> nodes = Models.build(args[0], simulation);
        int slices = 0;
        double end = 200;
        do {
            simulation.runUntil(end);
            end *= 1.5;
            slices++;
        } while (slices < Integer.parseInt(args[1]) && !(args.length > 2 && shows(args[2])));
        System.out.println(slices);
        for (Node node : nodes) {
            System.out.println(node.digest);
        }
    }

    private static boolean shows(String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(Path.of(System.getProperty("weft.stats"))))
                .find();
    }
}
