package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file in a jar comes from Weft's sources, or is claimed by a notice in the jar's {@code META-INF/licenses}. A
 * notice lists parts of the paths that it claims after {@code Files:}.
 */
class NoticesIT {
    private static final Pattern NOTICE =
            Pattern.compile("Library: .+\nLicence: (.+)\nFiles: (.+)\n\n(?s:.*Copyright.*)");
    private static final Pattern GENERATED = Pattern.compile("META-INF/(MANIFEST.MF|LICENSE|NOTICE|maven/.*)");

    static Stream<Path> jars() {
        return Stream.of(
                        "runtime/target/weft-runtime-" + Project.VERSION,
                        "instrumenter/target/weft-instrumenter-" + Project.VERSION,
                        "agent/target/weft-agent",
                        "toolkit/target/weft-toolkit",
                        "sample-models/target/weft-samples",
                        "cluster/target/weft-cluster",
                        "cli/target/weft-cli")
                .map(jar -> Project.ROOT.resolve(jar + ".jar"));
    }

    @ParameterizedTest
    @MethodSource("jars")
    void everyLibraryHasANotice(Path jar) throws IOException {
        try (var zip = new ZipFile(jar.toFile());
                Stream<Path> folders = Files.list(Project.ROOT)) {
            List<Path> modules = folders.toList();
            List<String> files = zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
            List<String> claimed = new ArrayList<>();
            for (String file : files) {
                if (file.startsWith("META-INF/licenses/")) {
                    claimed.addAll(claims(file, text(zip, file)));
                }
            }

            assertThat(text(zip, "META-INF/LICENSE")).isEqualTo(Files.readString(Project.ROOT.resolve("LICENSE")));
            assertThat(text(zip, "META-INF/NOTICE")).isEqualTo(Files.readString(Project.ROOT.resolve("NOTICE")));
            assertThat(files.stream()
                            .filter(file -> claimed.stream().noneMatch(file::contains))
                            .filter(file -> !GENERATED.matcher(file).matches())
                            .filter(file -> modules.stream().noneMatch(module -> isWrittenIn(module, file))))
                    .as("the files with no notice in src/main/resources/META-INF/licenses")
                    .isEmpty();
        }
    }

    private static List<String> claims(String name, String text) {
        Matcher notice = NOTICE.matcher(text);
        assertThat(notice.matches())
                .as("%s has the lines Library, Licence and Files, and a copyright", name)
                .isTrue();
        if (!notice.group(1).startsWith("Apache-2.0")) {
            assertThat(text).as("the licence's own text in %s", name).containsIgnoringCase("as is");
        }
        return List.of(notice.group(2).split(" "));
    }

    /** A minified file is a library's, wherever it is kept. */
    private static boolean isWrittenIn(Path module, String file) {
        String source = file.replaceFirst("(\\$.*)?\\.class$", ".java");
        return Files.exists(module.resolve("src/main/java").resolve(source))
                || (Files.exists(module.resolve("src/main/resources").resolve(file)) && !file.contains(".min."));
    }

    private static String text(ZipFile zip, String name) throws IOException {
        assertThat(zip.getEntry(name)).as(name).isNotNull();
        return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
}
