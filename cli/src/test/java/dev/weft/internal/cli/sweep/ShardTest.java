package dev.weft.internal.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cli.replicate.Seeds;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.cli.table.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardTest {
    @ParameterizedTest
    @CsvSource({"4, 4", "4, 2", "3, 2", "2, 6", "6, 4", "1, 5"})
    void partsAreEqualAndMixedAndCoverTheSweep(int size, int parts) {
        List<Scenario> scenarios = IntStream.rangeClosed(1, size)
                .mapToObj(number -> new Scenario(number, List.of("a"), List.of("" + number)))
                .toList();
        var seeds = new Seeds(-3, 60);
        List<RunKey> all = new ArrayList<>();
        for (int rank = 0; rank < parts; rank++) {
            Shard shard = Shard.parse(rank + "/" + parts, Map.of());
            List<RunKey> runs = shard.runs(scenarios, seeds);

            assertThat(runs).hasSize(60 * size / parts).containsAll(shard.runs(scenarios, new Seeds(-3, 7)));
            assertThat(runs).map(RunKey::scenario).containsAll(scenarios);
            all.addAll(runs);
        }
        assertThat(all).containsExactlyInAnyOrderElementsOf(Shard.WHOLE.runs(scenarios, seeds));
    }

    @Test
    void aLauncherGivesTheNumbers() {
        var environment = Map.of("OMPI_COMM_WORLD_RANK", "0", "OMPI_COMM_WORLD_SIZE", "3", "PMIX_NAMESPACE", "job");

        assertThat(Shard.parse("auto", environment)).isEqualTo(new Shard(1, 3, true));
    }
}
