package models.generated;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the models that a file lists, one on each line with its options. The second argument is woven or unwoven. */
public final class Batch {
    private Batch() {}

    public static void main(String[] args) throws IOException {
        Path list = Path.of(args[0]);
        boolean woven = args[1].equals("woven");
        for (String line : Files.readAllLines(list)) {
            String[] words = line.split(" ");
            for (int i = 1; i < words.length; i++) {
                String[] option = words[i].split("=");
                if (woven || option[0].equals("seed")) {
                    System.setProperty("weft." + option[0], option[1]);
                }
            }
            if (woven) {
                System.setProperty(
                        "weft.stats", list.resolveSibling(words[0] + ".json").toString());
            }
            run(words[0]);
        }
    }

    private static void run(String name) {
        System.out.println("== " + name);
        System.err.println("== " + name);
        try {
            ((Runnable) Class.forName("generated." + name).getConstructor().newInstance()).run();
            System.out.println("finished");
        } catch (ReflectiveOperationException | RuntimeException | Error failure) {
            failure.printStackTrace(System.out);
        }
    }
}
