package dev.weft.internal.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;

/** Tells an earlier run's stats or report, which the next may replace, from a file of the user's. */
final class OutputFiles {
    private static final int HEAD_BYTES = 4096;

    private OutputFiles() {}

    /** Whether the file holds something else, and has another ending than such output has. */
    static boolean isUsers(Path file, String ending) {
        return !file.toString().toLowerCase(Locale.ROOT).endsWith(ending) && holdsOther(file);
    }

    /** Whether the file holds something else, and a command line names it, also as in {@code KEY=FILE}. */
    static boolean isNamedIn(Path file, String commandLine) {
        String name = String.valueOf(file.getFileName());
        for (int at = commandLine.indexOf(name); at >= 0; at = commandLine.indexOf(name, at + 1)) {
            int end = at + name.length();
            // A path may hold blanks, so each place where it could start is tried.
            for (int start = at; start >= 0; start--) {
                if ((start == 0 || " =".indexOf(commandLine.charAt(start - 1)) >= 0)
                        && isSame(file, commandLine.substring(start, end))) {
                    return holdsOther(file);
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

    private static boolean holdsOther(Path file) {
        if (!Files.isRegularFile(file) || file.startsWith("/dev") || file.startsWith("/proc")) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            boolean stats = head.startsWith("{") && head.contains("\"committedEvents\"");
            boolean report = head.startsWith("<!") && head.contains("Weft");
            return !head.isEmpty() && !stats && !report;
        } catch (IOException unreadable) {
            return true;
        }
    }
}
