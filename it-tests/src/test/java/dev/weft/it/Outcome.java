package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.util.regex.Pattern;

/**
 * What a command left behind.
 *
 * @param statsJson the text of the stats file; empty if none was written
 */
record Outcome(String command, int exitCode, String stdout, String stderr, String statsJson) {
    private static final int SHOWN_CHARS = 20_000;

    /** The class library's warnings, HotSpot's, and those of unified logging, which go to standard output. */
    private static final Pattern JVM_WARNING = Pattern.compile("(?m)^WARNING:|VM warning:|^\\[[^]]*]\\[warning *]");

    Stats stats() {
        assertThat(statsJson).as("the stats file of %s", this).isNotEmpty();
        return new Stats(JsonParser.parseString(statsJson).getAsJsonObject());
    }

    /** Asserts exit code 0 and no warning from the JVM. */
    Outcome assertSuccess() {
        assertThat(exitCode).as("the exit code of %s", this).isZero();
        return assertNoJvmWarning();
    }

    Outcome assertNoJvmWarning() {
        assertThat(stderr + "\n" + stdout).as("the output of %s", command).doesNotContainPattern(JVM_WARNING);
        return this;
    }

    @Override
    public String toString() {
        return describe(command + "\nexit code " + exitCode, stdout, stderr);
    }

    static String describe(String heading, String stdout, String stderr) {
        return heading + "\n--- stdout\n" + tail(stdout) + "--- stderr\n" + tail(stderr);
    }

    private static String tail(String text) {
        return text.length() <= SHOWN_CHARS ? text : "..." + text.substring(text.length() - SHOWN_CHARS);
    }
}
