package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.generator.Model;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Random models with deferred updates, reads of their targets and updates that throw give the unwoven result under stress.
 * {@code -Dweft.it.models=N} sets how many, {@code -Dweft.it.seed=S} which, and {@code -Dweft.it.model=SEED} runs one many times.
 */
class GeneratedHabitsIT {
    private static final int MODELS = Integer.getInteger("weft.it.models", 100);
    private static final long SEED = Long.getLong("weft.it.seed", 1);
    private static final Long ONLY = Long.getLong("weft.it.model");
    private static final int BATCH = 500;

    private static List<Model> models(SplittableRandom seeds, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> ONLY == null
                        ? Model.withHabits(seeds.nextLong())
                        : Model.withHabits(ONLY).renamed("R" + i))
                .toList();
    }

    @Test
    void wovenRunsMatchTheUnwovenRun() throws IOException {
        var seeds = new SplittableRandom(SEED);
        for (int left = MODELS; left > 0; left -= BATCH) {
            Map<String, Double> totals = new ModelBatch(models(seeds, Math.min(left, BATCH))).assertSameAsUnwoven();
            System.out.println(Math.min(left, BATCH) + " models with habits agree: " + totals);
            assertThat(totals.get("rollbacks")).isPositive();
            assertThat(totals.get("deferredUpdates")).isGreaterThan(totals.get("committedEvents") / 4);
            assertThat(totals.get("failedDeferrals")).isPositive();
        }
    }

    @Test
    void soDoClassesThatWereWovenBeforehand() throws IOException {
        var totals =
                new ModelBatch(models(new SplittableRandom(~SEED), Math.max(1, MODELS / 10))).assertSameWhenStored();
        assertThat(totals.get("deferredUpdates")).isPositive();
    }

    @Test
    void soDoesACluster() throws IOException {
        var totals = new ModelBatch(models(new SplittableRandom(-SEED), Math.max(1, MODELS / 20)))
                .assertSameOnNodes(2, SourceCompiler.ECJ);
        assertThat(totals.get("pauses")).isPositive();
    }
}
