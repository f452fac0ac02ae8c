package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a command to its end, without a shell. */
final class Child {
    private static final int LIMIT_MINUTES = 10;

    private Child() {}

    static Outcome run(List<String> command) {
        try {
            Path folder = Files.createTempDirectory("weft-benchmark");
            File output = folder.resolve("output").toFile();
            File errors = folder.resolve("errors").toFile();
            try {
                return run(command, output, errors);
            } finally {
                Files.deleteIfExists(output.toPath());
                Files.deleteIfExists(errors.toPath());
                Files.delete(folder);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", interrupted);
        }
    }

    private static Outcome run(List<String> command, File output, File errors)
            throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(output)
                .redirectError(errors)
                .start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
                throw new IllegalStateException(
                        "no end after " + LIMIT_MINUTES + " minutes: " + String.join(" ", command));
            }
            double seconds = (System.nanoTime() - startNanos) / 1e9;
            if (process.exitValue() != 0) {
                Files.copy(errors.toPath(), System.err);
                throw new IllegalStateException(
                        "exit code " + process.exitValue() + " from " + String.join(" ", command));
            }
            return new Outcome(Files.readString(output.toPath()), new JsonObject(), seconds);
        } finally {
            process.destroyForcibly();
        }
    }
}
