package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.Stats.SlowPath;
import dev.weft.it.generator.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import models.neighbours.Heirs;
import models.stored.Edges;
import models.stored.unwoven.Library;
import models.tiers.Containers;
import models.tiers.Language;
import models.tiers.Temporaries;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes that were woven at build time, run with no agent. */
class StoredIT {
    @TempDir
    static Path folder;

    private static Path edges;
    private static Path tiers;

    @BeforeAll
    static void weave() throws IOException {
        edges = Weaving.ofModels("stored/", folder.resolve("edges"));
        tiers = Weaving.ofModels("tiers/", folder.resolve("tiers"));
    }

    static Stats stressed(Fork model, Path woven) {
        Fork fork = model.classPathFirst(woven).option("workers", 2).option("stress", 1);
        return Oracle.of(model).assertSame(fork).stats();
    }

    static void assertTracked(Stats stats) {
        assertThat(TiersIT.notesBesideSaltedOrder(stats)).isEmpty();
        assertThat(stats.undoneEvents()).isPositive();
        assertThat(stats.slowPaths()).extracting(SlowPath::cause).allMatch(cause -> cause.startsWith("initialises"));
    }

    @ParameterizedTest
    @ValueSource(classes = {Containers.class, Language.class, Temporaries.class})
    void tracksWhatTheAgentTracks(Class<?> model) {
        assertTracked(stressed(Fork.of(model).jvmFlags("-Drig.apart=true"), tiers));
    }

    @Test
    void generatedModelsAgree() throws IOException {
        int count = Integer.getInteger("weft.it.models", 25);
        var models = new SplittableRandom(7).longs(count).mapToObj(Model::of).toList();

        assertThat(new ModelBatch(models).assertSameWhenStored().get("rollbacks"))
                .isPositive();
    }

    @Test
    void tracksSubclassesOfCollections() {
        assertTracked(stressed(Fork.of(Edges.class, "heirs"), edges));
    }

    @Test
    void serializesSubclassesOfCollectionsAsUnwoven() throws IOException {
        Fork model = Fork.of(Heirs.class);
        Path woven = Weaving.ofModels("neighbours/Heirs", folder.resolve("heirs"));

        assertThat(model.classPathFirst(woven).run().assertSuccess().stdout())
                .isEqualTo(model.run().assertSuccess().stdout());
    }

    @ParameterizedTest
    @ValueSource(strings = {"call", "implementer"})
    void runsAloneWhereItCallsUnwovenCode(String part) {
        Stats stats = stressed(Fork.of(Edges.class, part), edges);

        assertThat(stats.undoneEvents()).isPositive();
        assertThat(stats.slowPaths()).anyMatch(path -> path.cause().contains(Library.class.getName()));
    }

    @Test
    void guardsAnArrayThatUnwovenCodeHid() {
        assertThat(stressed(Fork.of(Edges.class, "hiddenArray"), edges).count("rendezvous"))
                .isPositive();
    }

    @Test
    void guardsAnArrayThatAnUnwovenCallerShared() {
        assertThat(stressed(Fork.of(Library.class, "array"), edges).count("rendezvous"))
                .isPositive();
    }

    @Test
    void refusesAFunctionThatAnUnwovenCallerBuilt() {
        assertThat(stressed(Fork.of(Library.class, "function"), edges).notes())
                .singleElement()
                .asString()
                .contains("sequential", "java.util.function.LongUnaryOperator");
    }

    @ParameterizedTest
    @CsvSource({
        "subclass, Library$1 is not woven",
        "lent, has the JDK call lambda of models.stored.unwoven.Library",
        "received, gave the model a java.util.Collections$ReverseComparator2"
    })
    void refusesByNameWhatItCannotGuard(String part, String reason) {
        Stats stats = stressed(Fork.of(Edges.class, part), edges);

        assertThat(stats.text("engine")).isEqualTo("sequential");
        assertThat(stats.notes()).singleElement().asString().contains(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"heirs", "implementer", "subclass"})
    void theAgentWeavesOnceAndTracksTheLibrariesToo(String part) {
        Fork model = Fork.of(Edges.class, part);
        Fork both = model.classPathFirst(edges).parallel(2).option("stress", 1);

        assertTracked(Oracle.of(model).assertSame(both).stats());
    }
}
