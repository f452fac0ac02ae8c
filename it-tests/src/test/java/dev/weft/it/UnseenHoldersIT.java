package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import models.Aliases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An array that code with no hooks gives a second holder is guarded all the same. */
class UnseenHoldersIT {
    @ParameterizedTest
    @CsvSource({
        "handle, true",
        "handleInEvent, true",
        "beans, true",
        "linkedMap, true",
        "wrapper, true",
        "bridge, false"
    })
    void twoProcessesShareIt(String way, boolean tagsAllArrays) {
        Stats stats = Oracle.of(Fork.of(Aliases.class, way))
                .assertSameUnderStress(2, 1)
                .stats();

        assertThat(stats.notes().stream().anyMatch(note -> note.contains("arrays are slower")))
                .isEqualTo(tagsAllArrays);
    }
}
