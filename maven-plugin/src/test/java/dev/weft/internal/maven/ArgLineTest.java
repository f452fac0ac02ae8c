package dev.weft.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ArgLineTest {
    @Test
    void followsWhatIsThere() {
        assertThat(ArgLine.withAgent("-javaagent:jacoco.jar", "/w.jar", " seed=1,\n workers=2 "))
                .isEqualTo("-javaagent:jacoco.jar -javaagent:/w.jar=seed=1,workers=2");
    }

    @Test
    void quotesWhatSurefireWouldSplit() {
        assertThat(ArgLine.withAgent("", "/my repo/w.jar", null)).isEqualTo("\"-javaagent:/my repo/w.jar\"");
        assertThat(ArgLine.withAgent("", "/o'neil/w.jar", null)).isEqualTo("\"-javaagent:/o'neil/w.jar\"");
        assertThat(ArgLine.withAgent("", "/w.jar", "stats=a\"b")).isEqualTo("'-javaagent:/w.jar=stats=a\"b'");
    }

    @Test
    void replacesItsOwnFlag() {
        String first = ArgLine.withAgent("-Xmx1g", "/my repo/w.jar", "seed=1") + " -ea";

        assertThat(ArgLine.withAgent(first, "/my repo/w.jar", "seed=2"))
                .isEqualTo("-Xmx1g -ea \"-javaagent:/my repo/w.jar=seed=2\"");
    }

    @Test
    void refusesWhatCannotBeWritten() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ArgLine.withAgent("", "/a=b/w.jar", null))
                .withMessageContaining("'='");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ArgLine.withAgent("", "/w.jar", "stats='\""))
                .withMessageContaining("both kinds of quote");
    }
}
