package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.util.concurrent.internal.InternalFutureFailureAccess;
import dev.weft.it.Stats.SlowPath;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import models.tiers.Libraries;
import models.tiers.Linker;
import models.tiers.Logging;
import org.apache.commons.math3.random.MersenneTwister;
import org.apfloat.Apfloat;
import org.jgrapht.Graph;
import org.jheaps.Heap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.slf4j.simple.SimpleLogger;

class LibrariesIT {
    private static final List<Class<?>> LIBRARIES =
            List.of(ImmutableList.class, MersenneTwister.class, Graph.class, IntList.class);
    private static final List<Class<?>> THEIR_NEEDS =
            List.of(InternalFutureFailureAccess.class, Heap.class, Apfloat.class);

    @Test
    void theirObjectsAreTracked() {
        Fork model = withLibraries(Fork.of(Libraries.class));
        Oracle.of(model).assertSameUnderStress(2, 2);
        Stats apart = Oracle.of(model.jvmFlags("-Drig.apart=true"))
                .assertSameUnderStress(2, 1)
                .stats();
        assertThat(apart.slowPaths())
                .extracting(SlowPath::cause)
                .allMatch(cause -> cause.startsWith("initialises class "));
    }

    @Test
    void everyClassPassesTheVerifier(@TempDir Path folder) throws IOException, URISyntaxException {
        // One class that must fail shows that the classes are verified.
        Path control = folder.resolve("control.jar");
        try (var jar = new JarOutputStream(Files.newOutputStream(control))) {
            jar.putNextEntry(new JarEntry("Broken.class"));
            jar.write(OddClasses.unverifiable());
        }
        var jars = new ArrayList<String>();
        for (Class<?> library : LIBRARIES) {
            jars.add(Path.of(library.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        Outcome outcome = withLibraries(Fork.of(Linker.class, jars.toArray(String[]::new)))
                .unoptimised()
                .parallel(2)
                .run()
                .assertSuccess();
        assertThat(outcome.stdout()).doesNotContain("failed");
        assertThat(outcome.stdout().lines().filter(line -> line.matches("linked \\d{3,}")))
                .hasSameSizeAs(LIBRARIES);
        assertThat(outcome.stats().notes()).isEmpty();
        assertThat(Fork.of(Linker.class, control.toString())
                        .classPath(control)
                        .woven()
                        .run()
                        .stdout())
                .contains("failed Broken: java.lang.VerifyError");
    }

    @Test
    void logLinesAppearOnceAndInOrder() {
        Oracle oracle = Oracle.of(
                Fork.of(Logging.class).classPathOf(LoggerFactory.class).classPathOf(SimpleLogger.class));
        assertThat(oracle.expected().stdout()).contains("INFO facade - ").containsPattern("(?m)^\\S+ \\d+ at ");
        oracle.assertSameUnderStress(2, 1);
    }

    private static Fork withLibraries(Fork model) {
        Fork fork = model;
        for (Class<?> type :
                Stream.concat(LIBRARIES.stream(), THEIR_NEEDS.stream()).toList()) {
            fork = fork.classPathOf(type);
        }
        return fork;
    }
}
