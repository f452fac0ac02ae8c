package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.random.RandomGenerator.SplittableGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplitMixTest {
    enum Draw {
        LONG(RandomGenerator::nextLong),
        INT(RandomGenerator::nextInt),
        BOUNDED_INT(random -> random.nextInt(1_500_000_000)),
        LONG_IN_RANGE(random -> random.nextLong(-5, Long.MAX_VALUE)),
        DOUBLE(RandomGenerator::nextDouble),
        FLOAT(RandomGenerator::nextFloat),
        BOOLEAN(RandomGenerator::nextBoolean),
        GAUSSIAN(RandomGenerator::nextGaussian),
        EXPONENTIAL(RandomGenerator::nextExponential),
        BYTES(random -> {
            byte[] bytes = new byte[11];
            random.nextBytes(bytes);
            return Arrays.toString(bytes);
        }),
        INTS(random -> random.ints(3, 0, 10).boxed().toList()),
        DOUBLES(random -> random.doubles().limit(3).boxed().toList()),
        SPLIT(random -> firstDraws(random.split())),
        SPLIT_FROM(random -> firstDraws(random.split(new SplittableRandom(5)))),
        SPLITS(random -> random.splits(3).map(SplitMixTest::firstDraws).toList()),
        ENDLESS_SPLITS(
                random -> random.splits().limit(2).map(SplitMixTest::firstDraws).toList()),
        SPLITS_FROM(random -> random.splits(3, new SplittableRandom(5))
                .map(SplitMixTest::firstDraws)
                .toList());

        private final Function<SplittableGenerator, Object> from;

        Draw(Function<SplittableGenerator, Object> from) {
            this.from = from;
        }
    }

    private static List<Long> firstDraws(RandomGenerator random) {
        return List.of(random.nextLong(), random.nextLong());
    }

    /** A generator that was split off has a step of its own, which the shadow must work out. */
    private static SplittableRandom real(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        random.nextLong();
        return seed % 2 == 0 ? random : random.split();
    }

    @ParameterizedTest
    @EnumSource
    void aShadowDrawsWhatTheRealGeneratorWould(Draw draw) {
        for (long seed = -100; seed < 100; seed++) {
            assertThat(draws(draw, SplitMix.shadowOf(real(seed))))
                    .as("seed %d", seed)
                    .isEqualTo(draws(draw, real(seed)));
        }
    }

    private static List<Object> draws(Draw draw, SplittableGenerator random) {
        List<Object> draws = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            draws.add(draw.from.apply(random));
        }
        draws.add(random.nextLong());
        return draws;
    }

    @Test
    void aGeneratorHasOneShadow() {
        SplittableRandom real = real(1);
        assertThat(SplitMix.shadowOf(real)).isSameAs(SplitMix.shadowOf(real)).isNotSameAs(SplitMix.shadowOf(real(1)));
    }

    @Test
    void streamsRepeatAndNeighboursDoNotOverlap() {
        assertThat(firstDraws(SplitMix.stream(7, 3))).isEqualTo(firstDraws(SplitMix.stream(7, 3)));
        Set<Long> seen = new HashSet<>();
        for (long seed = 0; seed < 20; seed++) {
            for (long key = 0; key < 20; key++) {
                SplitMix.stream(seed, key).longs(200).forEach(seen::add);
            }
        }
        assertThat(seen.size()).isEqualTo(20 * 20 * 200);
    }
}
