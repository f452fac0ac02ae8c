package dev.weft.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.samples.parameters.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SampleTest {
    @Test
    void findsSamplesByName() {
        assertThat(Sample.named("PCS")).map(Sample::name).contains("pcs");
        assertThat(Sample.named("pc")).isEmpty();
    }

    @Test
    void manualListsEveryParameterWithItsDefault() throws IOException {
        var manual = Files.readAllLines(Path.of("../docs/samples.md"));
        for (Sample sample : Sample.ALL) {
            assertThat(manual).contains("## " + sample.name());
            for (String line : Parameters.describe(sample.settings())) {
                assertThat(manual).contains(line.replaceFirst("(\\w+)=(\\S+) +(.*)", "| `$1` | $2 | $3 |"));
            }
        }
    }
}
