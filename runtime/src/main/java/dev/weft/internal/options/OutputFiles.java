package dev.weft.internal.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;

/** Tells what an earlier run wrote for an option, which the next may replace, from a file of the user's. */
final class OutputFiles {
    private static final int HEAD_BYTES = 4096;

    private OutputFiles() {}

    /** Whether the file holds something else, and has another ending than such output has. Inputs end in .csv too, so that says nothing. */
    static boolean isUsers(String key, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        boolean named = key.equals("stats") ? name.endsWith(".json") : key.equals("report") && name.endsWith(".html");
        return !named && holdsOther(key, file);
    }

    /** Whether the file holds something else, and a command line names it, also as in {@code KEY=FILE}. */
    static boolean isNamedIn(String key, Path file, String commandLine) {
        String name = String.valueOf(file.getFileName());
        for (int at = commandLine.indexOf(name); at >= 0; at = commandLine.indexOf(name, at + 1)) {
            int end = at + name.length();
            // A path may hold blanks, so each place where it could start is tried.
            for (int start = at; start >= 0; start--) {
                if ((start == 0 || " =".indexOf(commandLine.charAt(start - 1)) >= 0)
                        && isSame(file, commandLine.substring(start, end))) {
                    return holdsOther(key, file);
                }
            }
        }
        return false;
    }

    private static boolean isSame(Path file, String named) {
        try {
            return Files.isSameFile(file, Path.of(named));
        } catch (IOException | InvalidPathException noFile) {
            return false;
        }
    }

    private static boolean holdsOther(String key, Path file) {
        if (!Files.isRegularFile(file) || file.startsWith("/dev") || file.startsWith("/proc")) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            return !head.isEmpty() && !isOutput(key, head);
        } catch (IOException unreadable) {
            return true;
        }
    }

    private static boolean isOutput(String key, String head) {
        return switch (key) {
            case "results" -> head.startsWith("seed,status");
            case "trace" -> head.startsWith("simulation,event,time,process,");
            default ->
                (head.startsWith("{") && head.contains("\"committedEvents\""))
                        || (head.startsWith("<!") && head.contains("Weft"));
        };
    }
}
