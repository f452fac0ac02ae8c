package dev.weft.it;

import models.Overhang;
import org.junit.jupiter.api.Test;

/** Loops whose array barriers stand before them. */
class HoistingIT {
    @Test
    void aLoopThatStartsOutsideItsArrayIsStillUndone() {
        Oracle.of(Fork.of(Overhang.class)).assertSameUnderStress(2, 1);
    }
}
