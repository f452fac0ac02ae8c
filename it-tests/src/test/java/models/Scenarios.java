package models;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;

/**
 * Runs static methods of a class in one JVM, each under a heading. The arguments are the class and the methods. With
 * {@code -Dscenarios.stats=FOLDER} each has a stats file of its own.
 */
public final class Scenarios {
    private Scenarios() {}

    public static void main(String[] args) throws Throwable {
        String folder = System.getProperty("scenarios.stats");
        for (int i = 1; i < args.length; i++) {
            System.out.println("== " + args[i]);
            if (folder != null) {
                System.setProperty(
                        "weft.stats", Path.of(folder, args[i] + ".json").toString());
            }
            try {
                Class.forName(args[0]).getMethod(args[i]).invoke(null);
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        }
    }
}
