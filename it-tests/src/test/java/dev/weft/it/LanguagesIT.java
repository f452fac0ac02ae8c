package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models in other languages, and in later versions of Java, run in parallel. The real compilers make their classes. */
class LanguagesIT {
    private static final Path SOURCES = Project.ROOT.resolve("it-tests/src/test/resources/languages");

    @TempDir
    Path classes;

    private void compile(String compiler, Class<?> library, String source, String... flags) {
        var arguments = new ArrayList<>(List.of(flags));
        arguments.addAll(
                List.of("-cp", Jars.of(library) + File.pathSeparator + Project.AGENT_JAR, "-d", classes.toString()));
        arguments.add(SOURCES.resolve(source).toString());
        Path[] all = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toArray(Path[]::new);
        Fork.of(compiler, arguments.toArray(String[]::new))
                .classPath(all)
                .unoptimised()
                .run()
                .assertSuccess();
    }

    private void assertParallel(Fork model) {
        Stats stats =
                Oracle.of(model.classPath(classes)).assertSameUnderStress(2, 1).stats();
        assertThat(stats.count("oneThreadEvents"))
                .as("%s", stats.slowPaths())
                .isLessThan(stats.count("committedEvents") / 20);
    }

    @Test
    void modelsInScala() {
        compile("scala.tools.nsc.Main", scala.Option.class, "Clinics.scala");
        assertParallel(Fork.of("Clinics").classPathOf(scala.Option.class));
    }

    @Test
    void modelsInKotlin() {
        compile(
                "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
                kotlin.Unit.class,
                "Shops.kt",
                "-no-stdlib",
                "-no-reflect",
                "-jvm-target",
                "17");
        assertParallel(Fork.of("ShopsKt").classPathOf(kotlin.Unit.class));
    }

    @Test
    void sequencedCollectionsAndGatherers() {
        assumeTrue(Runtime.version().feature() >= 25);
        SourceCompiler.JAVAC.run(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                SOURCES.resolve("Later.java").toString());
        assertParallel(Fork.of("Later").jvmFlags("-Drig.apart=true"));
    }
}
