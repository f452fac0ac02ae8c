package dev.weft.internal.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackSizesTest {
    @Test
    void theEnvironmentsSizeIsNotOverridden() {
        assertThat(StackSizes.unlessChosen(Map.of("JDK_JAVA_OPTIONS", "-Xmx1g")))
                .containsExactly("-Xss16m");
        assertThat(StackSizes.unlessChosen(Map.of("JAVA_TOOL_OPTIONS", "-ea -Xss2m")))
                .isEmpty();
        assertThat(StackSizes.unlessChosen(Map.of("JAVA_TOOL_OPTIONS", "-Xss0x200000")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "-Xss2m, 8192",
        "-Xss512K, 2048",
        "-Xss1048576, 4096",
        "-Xss0x100000, 4096",
        "-XX:ThreadStackSize=300, 1200",
        "-Xss1g, 1048576"
    })
    void aNodeGetsAMultipleOfTheLastSizeChosen(String flag, int kib) {
        assertThat(StackSizes.enlarged(Map.of("JDK_JAVA_OPTIONS", "-Xss7m"), List.of("-ea", flag)))
                .containsExactly("-Xss" + kib + "k");
        assertThat(StackSizes.enlarged(Map.of("JDK_JAVA_OPTIONS", flag, "JAVA_TOOL_OPTIONS", "-Xss7m"), List.of()))
                .containsExactly("-Xss" + kib + "k");
    }

    @ParameterizedTest
    @CsvSource({"-ea", "-Xss0", "-Xss2g", "-Xss2x"})
    void andNothingOtherwise(String flag) {
        assertThat(StackSizes.enlarged(Map.of(), List.of(flag))).isEmpty();
    }
}
