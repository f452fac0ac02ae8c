package dev.weft.internal.monitor.progress;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What can be found out about the terminal. {@link System#console} does not help: it ignores standard error. */
final class Terminal {
    static final int OUTPUT = 1;
    static final int ERROR = 2;

    private static final int FILE_TYPE = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;

    private Terminal() {}

    /** Whether a file descriptor is a character device other than the null device. False where there is no {@code /dev}. */
    static boolean isBehind(int descriptor) {
        try {
            Path file = Path.of("/dev/fd/" + descriptor);
            return ((int) Files.getAttribute(file, "unix:mode") & FILE_TYPE) == CHARACTER_DEVICE
                    && !Files.getAttribute(file, "unix:rdev")
                            .equals(Files.getAttribute(Path.of("/dev/null"), "unix:rdev"));
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException | SecurityException unknown) {
            return false;
        }
    }

    /** Returns the width of the terminal behind standard error, or 0 if it is not known. It starts a process. */
    static int columns() {
        try {
            Process stty = new ProcessBuilder("sh", "-c", "stty size <&2 2>/dev/null")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            stty.getOutputStream().close();
            try (InputStream size = stty.getInputStream()) {
                String rowsAndColumns = new String(size.readAllBytes(), StandardCharsets.US_ASCII).strip();
                return Integer.parseInt(rowsAndColumns.substring(rowsAndColumns.indexOf(' ') + 1));
            }
        } catch (IOException | NumberFormatException | SecurityException unknown) {
            return 0;
        }
    }
}
