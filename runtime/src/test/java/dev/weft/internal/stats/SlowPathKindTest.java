package dev.weft.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlowPathKindTest {
    @ParameterizedTest
    @CsvSource({
        "java.util.logging.Logger, LOGGING",
        "java.util.concurrent.atomic.LongAdder, CONCURRENCY",
        "java.lang.reflect.Field, REFLECTION",
        "java.nio.file.Files, INPUT_OUTPUT",
        "org.example.java.io.Reader, OTHER"
    })
    void aClassHasTheKindOfItsPackage(String name, SlowPathKind kind) {
        assertThat(SlowPathKind.ofClass(name)).isEqualTo(kind);
    }
}
