package dev.weft.internal.cli.launch;

import dev.weft.internal.cli.table.ResultLines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says in one line why a JVM failed. */
public final class ExitCause {
    private static final int KILLED = Supervisor.SIGNALLED + 9;
    private static final int READ_BYTES = 1 << 20;
    private static final int SHOWN_CHARS = 200;
    private static final Pattern UNCAUGHT = Pattern.compile("Exception in thread \"main\" (.+)");

    private ExitCause() {}

    /** Gives the exit code, with the exception that ended {@code main} or else the last line of {@code errors}. */
    public static String of(int exitCode, Path errors) {
        if (exitCode == KILLED) {
            return "exit code " + exitCode + ": killed, perhaps for lack of memory";
        }
        List<String> lines = tail(errors);
        Optional<String> uncaught = lines.stream()
                .map(UNCAUGHT::matcher)
                .filter(Matcher::find)
                .map(match -> match.group(1))
                .reduce((earlier, later) -> later);
        // The lines of a stack trace are indented.
        Optional<String> line = uncaught.or(() -> lines.stream()
                .filter(text -> !text.isBlank() && !text.startsWith("\t"))
                .reduce((earlier, later) -> later));
        return "exit code " + exitCode
                + line.map(text -> ": " + shortened(text)).orElse("");
    }

    private static List<String> tail(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - READ_BYTES));
            return new String(in.readNBytes(READ_BYTES), Charset.defaultCharset())
                    .lines()
                    .toList();
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    private static String shortened(String line) {
        String text = ResultLines.printable(line).strip();
        return text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text;
    }
}
