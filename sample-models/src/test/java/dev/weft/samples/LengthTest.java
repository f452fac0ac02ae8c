package dev.weft.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The agent samples are no longer than the C versions that were published with the agent API. */
class LengthTest {
    /** Counts every line of the sample's package that is not blank, a comment or in its {@code draw} method. */
    @ParameterizedTest
    @CsvSource({"stupidmodel, 138", "segregation, 110", "sugarscape, 152", "tcar, 103"})
    void linesOfCode(String sample, long most) throws IOException {
        long lines = 0;
        try (var files = Files.list(Path.of("src/main/java/dev/weft/samples", sample))) {
            for (Path file :
                    files.filter(path -> !path.endsWith("package-info.java")).toList()) {
                lines += Files.readString(file)
                        .replaceFirst("(?sm)^    private void draw\\(\\) \\{$.*?^    }$", "")
                        .lines()
                        .filter(line -> !line.matches("\\s*((/\\*|\\*|//).*)?"))
                        .count();
            }
        }
        assertThat(lines).isBetween(most / 2, most);
    }
}
