package dev.weft.internal.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryTest {
    private static final long GB = 1L << 30;

    private final Memory memory = new Memory(10 * GB);

    @Test
    void theLargestSoFarDecidesHowManyFit() {
        assertThat(memory.overrunBy(List.of(GB, 2 * GB))).isFalse();
        assertThat(memory.overrunBy(List.of(GB))).isFalse();
        assertThat(memory.fitting()).isEqualTo(4);
    }

    @Test
    void afterAnOverrunFewerFit() {
        assertThat(memory.overrunBy(List.of(3 * GB, 3 * GB, 3 * GB, 2 * GB))).isTrue();
        assertThat(memory.fitting()).isEqualTo(2);
    }

    @Test
    void oneAlwaysRuns() {
        assertThat(memory.overrunBy(List.of(20 * GB))).isFalse();
        assertThat(memory.fitting()).isEqualTo(1);
    }
}
