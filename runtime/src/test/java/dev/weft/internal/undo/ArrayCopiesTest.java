package dev.weft.internal.undo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayCopiesTest {
    private final UndoLog log = new UndoLog();

    /** The lengths are those that fill many buffers, that just fit the largest kept, and that need one of their own. */
    @ParameterizedTest
    @ValueSource(ints = {5, 700, 1 << 15, (1 << 15) + 1})
    void copiesOutliveTheirBuffersAndTheLogIsReused(int length) {
        int steps = Math.max(4, 5000 / length);
        var array = new long[length];
        for (int use = 0; use < 2; use++) {
            var positions = new long[steps + 1];
            for (int step = 0; step < steps; step++) {
                Arrays.fill(array, use + step);
                ArrayCells.saveRange(array, 0, length, log);
                positions[step + 1] = log.position();
            }
            Arrays.fill(array, -1);
            for (int step = steps - 1; step >= 0; step--) {
                log.undo(positions[step], positions[step + 1]);
                assertThat(Arrays.stream(array).distinct()).containsExactly((long) use + step);
            }
            log.clear();
        }
    }

    @Test
    void booleansAndBytesDoNotShareABuffer() {
        boolean[] flags = {true, false, true, true, false};
        byte[] bytes = {1, 2, 3, 4, 5, 6};
        ArrayCells.saveRange(flags, 0, 5, log);
        ArrayCells.saveRange(bytes, 1, 5, log);
        Arrays.fill(flags, false);
        Arrays.fill(bytes, (byte) 0);

        log.undo(0, log.position());

        assertThat(flags).containsExactly(true, false, true, true, false);
        assertThat(bytes).containsExactly(0, 2, 3, 4, 5, 6);
    }

    @Test
    void aCopyAfterATruncationLeavesTheEarlierOnesWhole() {
        int[] array = {1, 2, 3, 4, 5};
        ArrayCells.saveRange(array, 0, 5, log);
        long kept = log.position();
        Arrays.fill(array, 6);
        ArrayCells.saveRange(array, 0, 5, log);
        log.truncate(kept);
        Arrays.fill(array, 7);
        ArrayCells.saveRange(array, 0, 5, log);

        log.undo(0, log.position());

        assertThat(array).containsExactly(1, 2, 3, 4, 5);
    }
}
