package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.util.concurrent.internal.InternalFutureFailureAccess;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import models.Aliases;
import models.Couriers;
import models.Overhang;
import models.Ring;
import models.assumptions.Callbacks;
import models.assumptions.Consoles;
import models.assumptions.Fields;
import models.assumptions.Initialisations;
import models.assumptions.Iterators;
import models.assumptions.JvmWide;
import models.assumptions.LookUps;
import models.assumptions.Loops;
import models.assumptions.Parcels;
import models.barriers.Doomed;
import models.barriers.Exposed;
import models.cluster.Crossings;
import models.contract.Contract;
import models.inexact.Everyday;
import models.inexact.Mirrors;
import models.inexact.Tokens;
import models.limits.Ends;
import models.limits.Limits;
import models.limits.Mirage;
import models.limits.Recursions;
import models.neighbours.Exports;
import models.report.Town;
import models.report.Watched;
import models.tiers.Containers;
import models.tiers.Language;
import models.tiers.Libraries;
import models.tiers.Logging;
import models.tiers.Outside;
import models.tiers.Temporaries;
import models.tuning.Slices;
import org.apache.commons.math3.random.MersenneTwister;
import org.apfloat.Apfloat;
import org.jgrapht.Graph;
import org.jheaps.Heap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;
import org.slf4j.simple.SimpleLogger;

/**
 * The other tests' models print their unwoven output on two nodes. They are compiled by ecj, unless {@code -Dweft.it.compiler=JAVAC},
 * as the other tests of clusters have javac's classes.
 */
@Execution(ExecutionMode.CONCURRENT)
class ModelsOnNodesIT {
    private static final SourceCompiler COMPILER =
            SourceCompiler.valueOf(System.getProperty("weft.it.compiler", "ECJ"));

    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("--release", "17", "-g", "-proc:none", "-nowarn", "-encoding", "UTF-8"));
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Files.exists(Path.of(entry)))
                .collect(Collectors.joining(File.pathSeparator));
        arguments.addAll(List.of("-cp", classPath, "-d", classes.toString()));
        try (Stream<Path> files = Files.walk(Project.ROOT.resolve("it-tests/src/test/java/models"))) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        COMPILER.run(arguments.toArray(String[]::new));
    }

    static Stream<Named<Fork>> models() {
        List<Named<Fork>> models = new ArrayList<>(List.of(
                allOf(Callbacks.class),
                allOf(Consoles.class),
                allOf(Fields.class),
                allOf(Initialisations.class),
                allOf(Iterators.class),
                allOf(LookUps.class),
                allOf(Loops.class),
                allOf(Parcels.class),
                allOf(Exposed.class),
                allOf(Doomed.class),
                allOf(Mirage.class),
                allOf(JvmWide.class, "rareWrites"),
                allOf(Crossings.class),
                allOf(Contract.class, "exit"),
                Named.of("Contract exit", ScenarioRun.fork(Contract.class, "exit")),
                Named.of("Recursions", ScenarioRun.fork(Recursions.class, "ofEveryKind")),
                Named.of("Ends", ScenarioRun.fork(Ends.class, "recursesDeeply").jvmFlags("-Xss4m")),
                Named.of("Limits", ScenarioRun.fork(Limits.class, "shortRun", "inARow")),
                of(Couriers.class, "0.1"),
                of(Ring.class, "16"),
                of(Town.class, "mixes", "32", "200"),
                of(Tokens.class, "rinac"),
                of(Exports.class, "java"),
                of(Slices.class, "keepers", "1"),
                of(Slices.class, "watched", "1")));
        Stream.of(Containers.class, Language.class, Temporaries.class, Libraries.class, Logging.class, Outside.class)
                .forEach(model -> models.add(of(model)));
        Stream.of(Everyday.class, Mirrors.class, Overhang.class, Watched.class).forEach(model -> models.add(of(model)));
        Stream.of("handle", "handleInEvent", "beans", "bridge", "linkedMap", "wrapper")
                .forEach(way -> models.add(of(Aliases.class, way)));
        return models.stream();
    }

    private static Named<Fork> of(Class<?> model, String... arguments) {
        return Named.of(model.getSimpleName() + " " + String.join(" ", arguments), Fork.of(model, arguments));
    }

    private static Named<Fork> allOf(Class<?> type, String... except) {
        String[] scenarios = Stream.of(type.getDeclaredMethods())
                .filter(method -> method.getModifiers() == (Modifier.PUBLIC | Modifier.STATIC))
                .filter(method -> method.getParameterCount() == 0)
                .map(Method::getName)
                .filter(name -> !List.of(except).contains(name))
                .sorted()
                .toArray(String[]::new);
        return Named.of(type.getSimpleName(), ScenarioRun.fork(type, scenarios));
    }

    @ParameterizedTest
    @MethodSource("models")
    void printsItsUnwovenOutput(Fork bare) {
        Fork model = bare.classPathFirst(classes).jvmFlags(Loops.KEEP_MESSAGES);
        if (bare.command().contains(Libraries.class.getName())) {
            for (Class<?> library : List.of(
                    ImmutableList.class,
                    InternalFutureFailureAccess.class,
                    MersenneTwister.class,
                    Graph.class,
                    Heap.class,
                    Apfloat.class,
                    IntList.class)) {
                model = model.classPathOf(library);
            }
        } else if (bare.command().contains(Logging.class.getName())) {
            model = model.classPathOf(LoggerFactory.class).classPathOf(SimpleLogger.class);
        }

        Stats stats = Oracle.of(model)
                .assertSame(model.onNodes(2).option("stress", 1))
                .stats();

        assertThat(stats.count("nodes")).isEqualTo(2);
    }
}
