package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BarrierSwitchTest {
    @Test
    void onlyGoesOffWhenAskedToAfterItsLastUser() {
        BarrierSwitch.turnOffIfUnused();
        assertThat(BarrierSwitch.isOn()).isFalse();

        BarrierSwitch.acquire();
        BarrierSwitch.acquire();
        BarrierSwitch.release();
        BarrierSwitch.turnOffIfUnused();
        assertThat(BarrierSwitch.isOn()).as("with one user left").isTrue();

        BarrierSwitch.release();
        assertThat(BarrierSwitch.isOn()).as("between runs").isTrue();

        BarrierSwitch.turnOffIfUnused();
        assertThat(BarrierSwitch.isOn()).isFalse();
    }
}
