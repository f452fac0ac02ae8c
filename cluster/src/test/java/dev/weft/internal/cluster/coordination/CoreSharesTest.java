package dev.weft.internal.cluster.coordination;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cluster.transport.Handshake;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreSharesTest {
    private static final long SECOND = 1_000_000_000;

    private static int[] ints(String words) {
        return Arrays.stream(words.split(" ")).mapToInt(Integer::parseInt).toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "8, 1 1,     9 9,     4 4",
        "8, 3 1,     9 9,     6 2",
        "8, 1 0,     9 9,     7 1",
        "8, 9 1,     3 9,     3 5",
        "8, 45 35 20, 9 9 9,  4 3 1",
        "8, 1 1,     2 3,     2 3",
        "2, 5 1 1,   9 9 9,   1 1 1"
    })
    void coresFollowTheWork(int cores, String work, String usable, String expected) {
        int[] present = new int[ints(work).length];
        Arrays.fill(present, 1);
        assertThat(CoreShares.divide(
                        cores, Arrays.stream(ints(work)).asDoubleStream().toArray(), ints(usable), present))
                .containsExactly(ints(expected));
    }

    @Test
    void eachHostIsDividedByItselfOnceTwoPeriodsAgree() {
        List<Handshake> nodes = Stream.of("a", "a", "b")
                .map(host -> Handshake.of(host, 4, Map.of()))
                .toList();
        var shares = new CoreShares(nodes, new int[] {10, 10, 10}, 0, 0);
        long start = 0;
        assertThat(shares.workers).containsExactly(2, 2, 4);
        assertThat(shares.review(new long[] {1, 9, 1}, start + SECOND)).isFalse();
        assertThat(shares.review(new long[] {2, 18, 2}, start + 2 * SECOND)).isTrue();
        assertThat(shares.workers).containsExactly(1, 3, 4);
    }

    @Test
    void theUsersWorkersStay() {
        var shares = new CoreShares(
                Collections.nCopies(2, Handshake.of("a", 4, Map.of())), new int[] {10, 10}, 3, System.nanoTime());
        for (int period = 1; period <= 3; period++) {
            assertThat(shares.review(new long[] {0, 9L * period}, System.nanoTime() + period * SECOND))
                    .isFalse();
        }
        assertThat(shares.workers).containsExactly(3, 3);
    }
}
