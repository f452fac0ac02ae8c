package dev.weft.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A running command. Its output goes to files, so that a full pipe cannot hold it up. Closing it kills what is left. */
final class Child implements AutoCloseable {
    static final Duration DEFAULT_DEADLINE = Duration.ofMinutes(2);

    private final String command;
    private final Path stdout = temporaryFile();
    private final Path stderr = temporaryFile();
    private final Duration deadline;
    private final long deadlineNanos;
    private final Process process;

    Child(ProcessBuilder builder, Duration deadline) {
        // A JVM announces these on standard error, and they could hold options of Weft's.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        this.deadline = deadline;
        command = String.join(" ", builder.command());
        deadlineNanos = System.nanoTime() + deadline.toNanos();
        try {
            process = builder.redirectOutput(stdout.toFile())
                    .redirectError(stderr.toFile())
                    .start();
            process.getOutputStream().close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    /** Waits until standard output holds {@code text}. */
    void awaitOutput(String text) {
        while (!read(stdout).contains(text)) {
            if (endsWithin(TimeUnit.MILLISECONDS.toNanos(20)) && !read(stdout).contains(text)) {
                throw failure("ended without printing '" + text + "'");
            } else if (System.nanoTime() - deadlineNanos > 0) {
                throw failure("did not print '" + text + "' within " + deadline);
            }
        }
    }

    /** Waits for the end, and reads {@code statsFile} if the command wrote it. */
    Outcome await(Path statsFile) {
        awaitExit();
        return new Outcome(command, process.exitValue(), read(stdout), read(stderr), read(statsFile));
    }

    /** Waits for the end. */
    Outcome await() {
        awaitExit();
        return new Outcome(command, process.exitValue(), read(stdout), read(stderr), "");
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        delete(stdout);
        delete(stderr);
    }

    private void awaitExit() {
        if (!endsWithin(deadlineNanos - System.nanoTime())) {
            dumpThreads();
            throw failure("did not end within " + deadline);
        }
    }

    /** A hang is rarely repeatable, so its failure carries the stacks. A JVM prints them on SIGQUIT. */
    private void dumpThreads() {
        try {
            for (ProcessHandle jvm :
                    Stream.concat(Stream.of(handle()), process.descendants()).toList()) {
                new ProcessBuilder("sh", "-c", "kill -QUIT " + jvm.pid()).start();
            }
            endsWithin(TimeUnit.SECONDS.toNanos(2));
        } catch (IOException noShell) {
            // The failure is reported without stacks.
        }
    }

    private boolean endsWithin(long nanos) {
        try {
            return process.waitFor(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw failure("was still running when the test was interrupted");
        }
    }

    private AssertionError failure(String what) {
        return new AssertionError(Outcome.describe(command + "\n" + what, read(stdout), read(stderr)));
    }

    static Path temporaryFile() {
        try {
            return Files.createTempFile("weft-it", null);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
