package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import models.ClassSpy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the cache holds, the JVM gets the bytes that it gets with none. */
class ClassCacheIT {
    private static final String WEAVER = "weaver";
    private static final String MAIN = """
            public class Main extends Base {
                int sold;
                int sell(Till till) { sold++; int sum = 0; for (int i = 0; i < 3; i++) { sum += till.at(i) + sold; } return sum; }
                int spare(Spare spare) { return spare.count; }
                public static void main(String[] arguments) {
                    java.util.List<Integer> sales = new java.util.ArrayList<>();
                    sales.add(new Main().sell(new Till()));
                    System.out.println(sales);
                    if (arguments.length > 0) { Late.run(); }
                }
            }""";

    @TempDir
    Path folder;

    private Path classes;
    private Path cache;
    private Fork shop;

    @BeforeEach
    void compileTheShop() throws IOException {
        classes = Files.createDirectory(folder.resolve("classes"));
        cache = folder.resolve("cache");
        compile("Base", "class Base {}");
        compile("Till", "final class Till { int[] cash = {1, 2, 3}; int at(int i) { return cash[i]; } }");
        compile("Spare", "class Spare { int count; }");
        compile("Late", "class Late { static void run() { System.out.println(new java.util.Stack<>().push(1)); } }");
        compile("Main", MAIN);
        shop = fork();
    }

    private Fork fork(String... arguments) throws IOException {
        return Fork.of("shop.Main", arguments)
                .classPath(classes)
                .classPathOf(ClassSpy.class)
                .unoptimised()
                .jvmFlags("-javaagent:" + Jars.agent(folder, ClassSpy.class))
                .woven()
                .option("classcache", cache);
    }

    private void compile(String name, String code) throws IOException {
        Path source = Files.writeString(folder.resolve(name + ".java"), "package shop; " + code);
        Jars.tool("javac", "--release", 17, "-cp", classes, "-d", classes, source);
    }

    private static List<String> lines(Fork fork) {
        Outcome outcome = fork.run().assertSuccess();
        assertThat(outcome.stderr()).isEmpty();
        return outcome.stdout().lines().sorted().toList();
    }

    /** Expects a run that weaves and then one that does not, and returns what both load and print. */
    private static List<String> missThenHit(Fork fork) {
        List<String> uncached = lines(fork.option("classcache", "off"));
        assertThat(lines(fork)).contains(WEAVER).isEqualTo(uncached);
        List<String> hit = lines(fork);
        assertThat(hit)
                .isEqualTo(
                        uncached.stream().filter(line -> !line.equals(WEAVER)).toList());
        return hit;
    }

    private static String wovenMain(List<String> lines) {
        return lines.stream()
                .filter(line -> line.startsWith("shop/Main "))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aHitHasTheBytesOfAMissAndALaterRunAddsToIt() throws IOException {
        assertThat(missThenHit(shop)).contains("[9]").anyMatch(line -> line.startsWith("dev/weft/twin/ArrayList "));
        assertThat(missThenHit(fork("late"))).contains("1").anyMatch(line -> line.startsWith("dev/weft/twin/Stack "));
        assertThat(lines(shop)).contains("[9]").doesNotContain(WEAVER);
    }

    @Test
    void aChangedSuperclassCalleeOrClassIsWovenAnew() throws IOException {
        String first = wovenMain(lines(shop));
        compile("Base", "class Base { int opened; }");
        String second = wovenMain(missThenHit(shop));
        compile("Till", "final class Till { int at(int i) { return String.valueOf(i).length(); } }");
        String third = wovenMain(missThenHit(shop));
        compile("Main", MAIN.replace("sold++", "sold--"));
        assertThat(List.of(first, second, third, wovenMain(missThenHit(shop)))).doesNotHaveDuplicates();
    }

    @Test
    void aClassThatIsNeverLoadedMayDisappearAndAppear() throws IOException {
        String present = wovenMain(lines(shop));
        Path spare = classes.resolve("shop/Spare.class");
        Path away = Files.move(spare, folder.resolve("away"));
        assertThat(wovenMain(missThenHit(shop))).isNotEqualTo(present);
        Files.move(away, spare);
        assertThat(wovenMain(missThenHit(shop))).isEqualTo(present);
    }

    @Test
    void anotherSelectionHasItsOwnClasses() {
        String tracked = wovenMain(lines(shop));
        assertThat(wovenMain(missThenHit(shop.option("exclude", "shop.Main")))).isNotEqualTo(tracked);
        assertThat(lines(shop)).contains(tracked).doesNotContain(WEAVER);
    }

    @Test
    void aNewProgramTakesOnlyTheTwinsThatItNeedsFromThoseOfOthers() throws IOException {
        compile("Other", """
                public class Other {
                    public static void main(String[] arguments) {
                        new java.util.TreeMap<>(new java.util.HashMap<>());
                        new java.util.ArrayList<>(new java.util.Stack<>()).stream().collect(java.util.stream.Collectors.toList());
                    }
                }""");
        Fork.of("shop.Other")
                .classPath(classes)
                .woven()
                .option("classcache", cache)
                .run()
                .assertSuccess();
        File twins = filesBySize().get(1);
        Object before = Files.getAttribute(twins.toPath(), "fileKey");

        assertThat(missThenHit(fork("late"))).noneMatch(line -> line.startsWith("dev/weft/twin/TreeMap "));
        assertThat(Files.getAttribute(twins.toPath(), "fileKey")).isEqualTo(before);
    }

    private List<File> filesBySize() {
        return Stream.of(cache.toFile().listFiles())
                .sorted(Comparator.comparingLong(File::length))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aTruncatedFileOfClassesOrTwinsIsRebuilt(int index) throws IOException {
        String woven = wovenMain(lines(shop));
        Path file = filesBySize().get(index).toPath();
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
        assertThat(missThenHit(shop)).contains(woven);
    }

    @Test
    void aPatchedJdkIsNotCached() throws IOException {
        Path patch = Files.createDirectory(folder.resolve("patch"));
        shop.jvmFlags("--patch-module", "java.base=" + patch).run().assertSuccess();
        assertThat(cache).doesNotExist();
    }

    @Test
    void aFolderThatOthersCanWriteIsRefused() throws IOException {
        Files.setPosixFilePermissions(Files.createDirectory(cache), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(shop.run().assertSuccess().stderr().lines())
                .containsExactly("weft: the class cache " + cache + " is not used, because others can write to it");
        assertThat(cache).isEmptyDirectory();
    }
}
