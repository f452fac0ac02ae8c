package dev.weft.internal.cli.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The file, not yet there, in which the toolkit lists the files that a run writes, each with a NUL after it. */
public record WrittenFilesWatch(Path list) {
    public String jvmFlag() {
        return "-Ddev.weft.written=" + list;
    }

    public List<String> read() {
        try {
            return Files.exists(list)
                    ? Arrays.stream(new String(Files.readAllBytes(list), StandardCharsets.UTF_8).split("\0", -1))
                            .filter(file -> !file.isEmpty())
                            .distinct()
                            .toList()
                    : List.of();
        } catch (IOException unreadable) {
            // The run's results matter more than a warning.
            return List.of();
        }
    }
}
