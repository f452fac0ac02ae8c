package models;

import dev.weft.LogicalProcess;
import dev.weft.Simulation;
import java.io.IOException;

/** Prints its arguments, its input and the property "echo", then exits with the code in the property "exit". */
public final class Echo extends LogicalProcess {
    public static void main(String[] args) throws IOException {
        var simulation = new Simulation();
        simulation.add(new Echo());
        simulation.run();
        for (String argument : args) {
            System.out.println("[" + argument + "]");
        }
        System.in.transferTo(System.out);
        System.out.println(System.getProperty("echo"));
        System.err.println("the model's own complaint");
        System.exit(Integer.getInteger("exit", 0));
    }
}
