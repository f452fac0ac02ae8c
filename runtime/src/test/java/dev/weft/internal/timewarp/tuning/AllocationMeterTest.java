package dev.weft.internal.timewarp.tuning;

import static dev.weft.internal.timewarp.tuning.AllocationMeter.PERIOD_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AllocationMeterTest {
    private long used = 1000;
    private final AllocationMeter meter = new AllocationMeter(() -> used, 2, 0);

    @Test
    void growthIsSharedOutOnceAPeriod() {
        used += 600;

        assertThat(meter.bytesEach(PERIOD_NANOS - 1)).isZero();
        assertThat(meter.bytesEach(PERIOD_NANOS)).isEqualTo(300);
        assertThat(meter.bytesEach(2 * PERIOD_NANOS)).isEqualTo(300);
    }

    @Test
    void aCollectionCountsAsThePeriodBeforeIt() {
        used += 600;
        meter.bytesEach(PERIOD_NANOS);
        used = 100;

        assertThat(meter.bytesEach(2 * PERIOD_NANOS)).isEqualTo(600);
    }
}
