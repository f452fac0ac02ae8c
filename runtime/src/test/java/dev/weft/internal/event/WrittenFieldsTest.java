package dev.weft.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WrittenFieldsTest {
    /** The states last as long as the JVM, so each test takes fields of its own. */
    private static final AtomicInteger NUMBERS = new AtomicInteger(Short.MAX_VALUE);

    private final int field = NUMBERS.getAndDecrement();
    private final int neighbour = NUMBERS.getAndDecrement();
    private final WrittenFields simulation = new WrittenFields();
    private final WrittenFields other = new WrittenFields();

    @BeforeEach
    void speculate() {
        simulation.speculationStarts();
    }

    @AfterEach
    void end() {
        simulation.speculationEnds();
        other.speculationEnds();
    }

    private static long alone(int field) {
        return field * 0x0001_0001_0001_0001L;
    }

    private static void pause(WrittenFields paused) {
        paused.speculationEnds();
        paused.speculationStarts();
    }

    @Test
    void aFieldThatIsWrittenFirstIsNeverFrozen() {
        assertThat(WrittenFields.isWritten(field)).isFalse();
        assertThat(simulation.mayWrite(field)).isTrue();
        assertThat(WrittenFields.isWritten(field)).isTrue();
        assertThat(WrittenFields.freeze(alone(field))).isFalse();
    }

    @Test
    void oneWrittenFieldInAnyPlaceKeepsItsGroupFromFreezing() {
        simulation.mayWrite(field);
        for (int shift = 0; shift < Long.SIZE; shift += Character.SIZE) {
            long group = alone(neighbour) ^ (long) (neighbour ^ field) << shift;
            assertThat(WrittenFields.freeze(group)).isFalse();
            assertThat(WrittenFields.areFrozen(group)).isFalse();
        }
        assertThat(simulation.mayWrite(neighbour)).isTrue();
    }

    @Test
    void aFrozenFieldIsOnlyWrittenAfterAPause() {
        assertThat(WrittenFields.areFrozen(alone(field))).isFalse();
        assertThat(WrittenFields.freeze(alone(field))).isTrue();
        assertThat(WrittenFields.areFrozen(alone(field))).isTrue();

        assertThat(simulation.mayWrite(field)).isFalse();
        assertThat(simulation.mayWrite(field)).as("a second writer").isFalse();
        assertThat(WrittenFields.freeze(alone(field))).isFalse();
        assertThat(simulation.mayWrite(neighbour))
                .as("a field that nobody read")
                .isTrue();

        pause(simulation);
        assertThat(simulation.mayWrite(field)).isTrue();
        assertThat(WrittenFields.isWritten(field)).isTrue();
    }

    @Test
    void eachSimulationMustPauseForItself() {
        other.speculationStarts();
        WrittenFields.freeze(alone(field));
        simulation.mayWrite(field);

        pause(simulation);
        assertThat(simulation.mayWrite(field)).isTrue();
        assertThat(WrittenFields.isWritten(field)).isFalse();
        assertThat(other.mayWrite(field)).isFalse();

        pause(other);
        assertThat(other.mayWrite(field)).isTrue();
        assertThat(WrittenFields.isWritten(field)).isTrue();
    }
}
