package dev.weft.internal.stats;

import static dev.weft.internal.stats.OneThreadReason.BARRED;
import static dev.weft.internal.stats.OneThreadReason.FASTER;
import static dev.weft.internal.stats.OneThreadReason.ONE_WORKER;
import static dev.weft.internal.stats.OneThreadReason.RAN_ALONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.stats.OneThreadShare.ReasonShare;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class OneThreadEventsTest {
    private final OneThreadEvents events = new OneThreadEvents();

    @Test
    void countsOnlyWithinStretchesAndRanksTheReasons() {
        events.stretchStarts(RAN_ALONE, 10);
        events.stretchEnds(12);
        events.stretchEnds(20);
        events.stretchStarts(FASTER, 30);
        events.stretchStarts(BARRED, 50);
        events.stretchEnds(50);
        events.add(RAN_ALONE, 3);

        OneThreadShare share = events.share(100);

        assertThat(share.parts()).containsExactly(new ReasonShare(FASTER, 20), new ReasonShare(RAN_ALONE, 5));
        assertThat(share.events()).isEqualTo(25);
        assertThat(share.share()).isEqualTo(0.25);
    }

    @Test
    void anOpenStretchCountsOnce() {
        events.stretchStarts(RAN_ALONE, 10);
        assertThat(events.share(14).events()).isEqualTo(4);
        events.stretchEnds(15);
        assertThat(events.share(40).events()).isEqualTo(5);
    }

    @Test
    void aReasonForAllOverridesTheOthers() {
        events.attributeAllTo(ONE_WORKER);
        events.add(RAN_ALONE, 3);
        assertThat(events.share(9).parts()).containsExactly(new ReasonShare(ONE_WORKER, 9));
    }

    @Test
    void noEventsHaveNoShare() {
        events.attributeAllTo(ONE_WORKER);
        assertThat(events.share(0).parts()).isEmpty();
        assertThat(events.share(0).share()).isZero();
    }

    @Test
    void theManualListsEveryReason() throws IOException {
        assertThat(Files.readAllLines(Path.of("../docs/options.md")).stream()
                        .dropWhile(line -> !line.startsWith("| `reason` |"))
                        .skip(2)
                        .takeWhile(line -> line.startsWith("| `"))
                        .map(line -> line.substring(3, line.indexOf('`', 3))))
                .containsExactlyElementsOf(Arrays.stream(OneThreadReason.values())
                        .map(reason -> reason.key)
                        .toList());
    }
}
