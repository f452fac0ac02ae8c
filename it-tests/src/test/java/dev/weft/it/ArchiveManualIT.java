package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the archive's own pages, with a Maven repository that has no Weft until the archive puts it there. */
class ArchiveManualIT {
    private static final String NAME = "weft-" + Project.VERSION;
    private static final String FENCED = "(?ms)^```.*?^```";
    private static final String LINK = "(?m)(?:\\]\\(|\\b(?:src|href)=\"|^\\[[^]]+]: +)([^)\"\\s]+)";

    /** Other libraries are copied from the developer's repository. Weft is not, because these settings take no snapshots from it. */
    private static final Path SETTINGS = Project.ROOT.resolve("maven-plugin/src/it/settings.xml");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        String repository =
                Path.of(System.getProperty("weft.it.mavenRepository")).toUri().toString();
        Files.writeString(
                folder.resolve("settings.xml"), Files.readString(SETTINGS).replace("@localRepositoryUrl@", repository));
        Path tools = Files.createDirectory(folder.resolve("my tools"));
        Files.copy(Project.ROOT.resolve("dist/target/" + NAME + ".tar.gz"), tools.resolve("weft.tar.gz"));
        shell(tools, "tar -xzpf weft.tar.gz");
        home = tools.resolve(NAME);
    }

    @Test
    void everyRelativeLinkLeadsToSomethingInTheArchive() throws IOException {
        List<String> broken = new ArrayList<>();
        int links = 0;
        for (Path page : pages()) {
            String prose = Files.readString(page).replaceAll(FENCED, "").replaceAll("`[^`\n]*`", "");
            for (MatchResult match : matches(LINK, prose)) {
                URI link = URI.create(match.group(1));
                if (!link.isAbsolute()) {
                    links++;
                    if (!leadsSomewhere(page, link)) {
                        broken.add(home.relativize(page) + ": " + link);
                    }
                }
            }
        }
        assertThat(links).isGreaterThan(50);
        assertThat(broken).isEmpty();
    }

    @Test
    void theCommandAndTheCheckWorkFromItsRoot() {
        assertThat(shell(home, "./weft run pcs cells=16 minutes=1").stderr())
                .contains("engine")
                .doesNotContain("building");
        assertThat(shell(home, "mvn -q verify").stdout()).contains("the runs agree");
    }

    @Test
    void aModelAndTheStarterAreBuiltFromItsJars() throws IOException {
        String ownModel = section("README.md", "Your own model");
        Path project = Files.createDirectory(folder.resolve("my model"));
        for (MatchResult file : matches("(?s)`([\\w/.]+)`:\n\n```\\w+\n(.*?)```", ownModel)) {
            Path path = project.resolve(file.group(1));
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.group(2));
        }
        Files.copy(project.resolve("src/main/java/Shops.java"), home.resolve("Shops.java"));
        List<String> install = scripts(section("docs/install.md", "The archive"));
        assertThat(install).hasSize(2);

        String withoutMaven = shell(home, install.get(0)).stdout();
        assertThat(withoutMaven).contains("stock");
        assertThat(folder.resolve("repository/dev/weft")).doesNotExist();

        assertThat(shell(home, install.get(1)).stdout()).isNotBlank();
        assertThat(home.resolve("my-model/target/classes/META-INF/weft/classes"))
                .exists();
        assertThat(home.resolve("my-model/target/lib/weft-runtime-" + Project.VERSION + ".jar"))
                .hasSameBinaryContentAs(home.resolve("maven/weft-runtime.jar"));
        List<String> starter = scripts(Files.readString(home.resolve("starter/README.md")));
        assertThat(shell(home.resolve("my-model"), starter.get(0)).stdout()).contains("BUILD SUCCESS");

        List<String> builds = scripts(ownModel).stream()
                .filter(script -> script.startsWith("mvn"))
                .toList();
        assertThat(builds)
                .isNotEmpty()
                .allSatisfy(
                        script -> assertThat(shell(project, script).stdout()).contains(withoutMaven));
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .filter(file ->
                            !file.startsWith(home.resolve("javadoc")) && !file.startsWith(home.resolve("my-model")))
                    .toList();
        }
    }

    private static boolean leadsSomewhere(Path page, URI link) throws IOException {
        Path target = link.getPath().isEmpty()
                ? page
                : page.resolveSibling(link.getPath()).normalize();
        if (!target.startsWith(home) || !Files.exists(target)) {
            return false;
        } else if (link.getFragment() == null || !target.toString().endsWith(".md")) {
            return true;
        }
        return matches("(?m)^#+ +(.*)", Files.readString(target).replaceAll(FENCED, "")).stream()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
                .anyMatch(link.getFragment()::equals);
    }

    private static String section(String page, String heading) throws IOException {
        return Files.readString(home.resolve(page))
                .split("\n## " + heading + "\n")[1]
                .split("\n## ")[0];
    }

    private static List<String> scripts(String text) {
        return matches("(?s)```sh\n(.*?)```", text).stream()
                .map(block -> block.group(1))
                .toList();
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }

    private static Outcome shell(Path directory, String script) {
        String maven =
                "mvn() { \"$MVN\" -B -s \"$SCRATCH/settings.xml\" \"-Dmaven.repo.local=$SCRATCH/repository\" \"$@\"; }\n";
        var command = new ProcessBuilder("bash", "-ec", maven + script).directory(directory.toFile());
        var environment = command.environment();
        environment.put(
                "MVN",
                Path.of(System.getProperty("weft.it.mavenHome"), "bin/mvn").toString());
        environment.put("SCRATCH", folder.toString());
        environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        environment.put("JAVA_HOME", Project.JAVA_HOME.toString());
        environment.merge("PATH", Project.JAVA_HOME + "/bin", (path, java) -> java + File.pathSeparator + path);
        try (var child = new Child(command, Duration.ofMinutes(10))) {
            Outcome outcome = child.await();
            assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isZero();
            return outcome;
        }
    }
}
