package dev.weft.internal.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Tracked;
import dev.weft.internal.state.SideTable;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class ReadMostlyTest {
    private final int[] table = new int[3];
    private final Tracked tag = SideTable.intern(table, null, 0);

    private int readsUntilAlarm(IntUnaryOperator readerOfRead) {
        var spotter = new ReadMostly();
        int reads = 0;
        while (reads < 10_000 && !spotter.met(tag, readerOfRead.applyAsInt(reads))) {
            reads++;
        }
        return reads;
    }

    @Test
    void soonSharesWhatSeveralProcessesRead() {
        assertThat(readsUntilAlarm(read -> read % 2)).isLessThan(100);
    }

    @Test
    void waitsLongBeforeSharingWhatOneProcessReads() {
        assertThat(readsUntilAlarm(read -> 7)).isBetween(500, 1000);
    }
}
