package dev.weft.samples.phold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BufferPholdTest {
    @Test
    void buffersMoveAsOftenAsSetAndNoneIsLost() {
        BufferPhold model = run("processes=10", "buffers=200", "words=2", "moving=0.2", "end=2000");
        assertThat(model.total(node -> node.buffers.size() + node.sent - node.received))
                .isEqualTo(2000);
        assertThat(model.total(node -> node.sent)).isCloseTo(4000, withinPercentage(5));
    }

    @Test
    void phasesChangeNothingInASequentialRun() {
        assertThat(checksum(run("end=50", "period=10", "approximate=0.5")))
                .isEqualTo(checksum(run("end=50")))
                .isNotEqualTo(checksum(run("end=51")));
    }

    private static long checksum(BufferPhold model) {
        return model.total(
                node -> node.buffers.stream().mapToLong(Arrays::hashCode).sum());
    }

    private static BufferPhold run(String... arguments) {
        var model = new BufferPhold(Parameters.parse(BufferPhold.Settings.class, arguments));
        model.run();
        return model;
    }
}
