package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.generator.Model;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Random models give the unwoven result under random options.
 *
 * <p>{@code -Dweft.it.models=N} sets how many, and {@code -Dweft.it.seed=S} which. {@code -Dweft.it.model=SEED} runs the
 * one model that a failure named, many times over because a race may not show at once.
 */
class GeneratedModelsIT {
    private static final int MODELS = Integer.getInteger("weft.it.models", 150);
    private static final long SEED = Long.getLong("weft.it.seed", 1);
    private static final Long ONLY = Long.getLong("weft.it.model");
    private static final int REPEATS = 30;

    /** A larger batch spreads the cost of warming up two JVMs. */
    private static final int MAX_BATCH = 1000;

    private static final int BATCHES = ONLY != null ? 1 : (MODELS + MAX_BATCH - 1) / MAX_BATCH;
    private static final int BATCH = (MODELS + BATCHES - 1) / BATCHES;

    /** The stats keys that show that the rare paths ran. */
    private static final List<String> EXERCISED = List.of(
            "handOvers",
            "coastedEvents",
            "modeSwitches",
            "regroupings",
            "rebindings",
            "rollbacks",
            "rendezvous",
            "exclusiveEvents",
            "messages");

    @Property(
            shrinking = ShrinkingMode.OFF,
            edgeCases = EdgeCasesMode.NONE,
            afterFailure = AfterFailureMode.RANDOM_SEED)
    @AddLifecycleHook(Budget.class)
    void wovenRunsMatchTheUnwovenRun(@ForAll("seeds") long batchSeed) throws IOException {
        List<Model> models = ONLY == null
                ? new SplittableRandom(batchSeed)
                        .longs(BATCH)
                        .mapToObj(Model::of)
                        .toList()
                : IntStream.range(0, REPEATS)
                        .mapToObj(i -> Model.of(ONLY).renamed("R" + i))
                        .toList();
        Map<String, Double> totals = new ModelBatch(models).assertSameAsUnwoven();
        System.out.println(models.size() + " models of seed " + SEED + " agree: " + totals);
        if (ONLY == null) {
            EXERCISED.forEach(key -> assertThat(totals.get(key)).as(key).isPositive());
        }
    }

    /** Uniform, because jqwik's own longs favour small values and would repeat a batch. */
    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    /** An annotation cannot take the tries and the seed from system properties. */
    static final class Budget implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setTries(BATCHES);
            context.attributes().setSeed(Long.toString(SEED));
            return property.execute();
        }
    }
}
