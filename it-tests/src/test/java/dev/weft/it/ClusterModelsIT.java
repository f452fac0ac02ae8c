package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.generator.Model;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random models give the unwoven result on a cluster. {@code -Dweft.it.models=N} and {@code -Dweft.it.seed=S} choose them. */
class ClusterModelsIT {
    private static final int MODELS = Integer.getInteger("weft.it.models", 20);
    private static final long SEED = Long.getLong("weft.it.seed", 1);

    @ParameterizedTest
    @CsvSource({"2, JAVAC", "3, JAVAC", "2, ECJ"})
    void nodesMatchTheUnwovenRun(int nodes, SourceCompiler compiler) throws IOException {
        List<Model> models = new SplittableRandom(SEED + 1000L * nodes)
                .longs(MODELS)
                .mapToObj(Model::of)
                .toList();
        Map<String, Double> totals = new ModelBatch(models).assertSameOnNodes(nodes, compiler);
        System.out.println(models.size() + " models of seed " + SEED + " agree on " + nodes + " nodes: " + totals);
        for (String key : List.of(
                "rollbacks",
                "remoteEvents",
                "remoteRendezvous",
                "restarts",
                "writtenBackParts",
                "movedObjects",
                "exclusiveEvents")) {
            assertThat(totals.get(key)).as(key).isPositive();
        }
    }
}
