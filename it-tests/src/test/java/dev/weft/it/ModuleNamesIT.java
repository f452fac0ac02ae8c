package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.agrona.BitUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a model with a {@code module-info.java} requires. */
class ModuleNamesIT {
    private static final String MODEL = """
        package shop;

        public class Shop extends dev.weft.LogicalProcess {
            @Override
            protected void start() {
                schedule(1, this::start);
            }

            public static void main(String[] args) {
                dev.weft.Simulation simulation = new dev.weft.Simulation();
                simulation.add(new Shop());
                simulation.add(new Shop());
                System.out.println(Shop.class.getModule() + ": " + simulation.runUntil(10));
            }
        }
        """;

    @Test
    void theInstrumenterHasAName() {
        assertThat(ModuleFinder.of(library("instrumenter")).find("dev.weft.instrumenter"))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eitherJarIsTheModuleOfTheApi(boolean runtime, @TempDir Path folder) throws IOException {
        Path classes = folder.resolve("classes");
        String api = runtime
                ? library("runtime") + File.pathSeparator + Jars.of(BitUtil.class)
                : Project.AGENT_JAR.toString();
        String modulePath = api + File.pathSeparator + Project.TOOLKIT_JAR;
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"), "module shop { requires dev.weft; requires dev.weft.toolkit; }");
        Path source = Files.writeString(folder.resolve("Shop.java"), MODEL);
        Jars.tool("javac", "-p", modulePath, "-d", classes, descriptor, source);
        var java = new ProcessBuilder(List.of(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-javaagent:" + Project.AGENT_JAR + "=engine=parallel,stats=stats.json",
                "--module-path=" + modulePath + File.pathSeparator + classes,
                "--module=shop/shop.Shop"));

        try (var child = new Child(java.directory(folder.toFile()), Child.DEFAULT_DEADLINE)) {
            child.await().assertSuccess();
            Outcome outcome = child.await(folder.resolve("stats.json"));

            assertThat(outcome.stdout()).isEqualTo("module shop: 20 events until time 10.0\n");
            assertThat(outcome.stats().text("engine")).isEqualTo("parallel");
        }
    }

    @Test
    void aStoredSubclassOfACollectionIsTrackedInAModuleThatOpensNothing(@TempDir Path folder) throws IOException {
        Path descriptor = Files.writeString(folder.resolve("module-info.java"), "module shop { requires dev.weft; }");
        Path source = Files.writeString(
                folder.resolve("Shop.java"),
                MODEL.replace("schedule(1,", "shelf.add(shelf.size());\nschedule(1,")
                        .replace(
                                "@Override",
                                "static class Shelf extends java.util.ArrayList<Integer> {}\nfinal Shelf shelf = new Shelf();"));
        Path classes = folder.resolve("classes");
        Jars.tool("javac", "--release", 17, "-p", Project.AGENT_JAR, "-d", classes, descriptor, source);
        Path woven = Weaving.of(classes, name -> true, folder.resolve("woven"));
        Files.copy(classes.resolve("module-info.class"), woven.resolve("module-info.class"));
        var java = new ProcessBuilder(List.of(
                Project.JAVA_HOME.resolve("bin/java").toString(),
                "-Dweft.engine=parallel",
                "-Dweft.stats=stats.json",
                "--module-path=" + Project.AGENT_JAR + File.pathSeparator + woven,
                "--module=shop/shop.Shop"));

        try (var child = new Child(java.directory(folder.toFile()), Child.DEFAULT_DEADLINE)) {
            child.await().assertSuccess();
            Stats stats = child.await(folder.resolve("stats.json")).stats();

            assertThat(stats.text("engine")).isEqualTo("parallel");
            assertThat(stats.slowPaths()).noneMatch(path -> path.cause().contains("Shelf"));
        }
    }

    private static Path library(String module) {
        return Project.ROOT.resolve(module + "/target/weft-" + module + "-" + Project.VERSION + ".jar");
    }
}
