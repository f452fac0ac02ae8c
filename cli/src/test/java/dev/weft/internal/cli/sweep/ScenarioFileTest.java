package dev.weft.internal.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.internal.cli.table.Scenario;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest {
    private static final String CLEAN = "rule,load\nfirst come,0.5\né,\n";
    private static final String EXPECTED = "[rule=first come load=0.5, rule=é]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "rule;load\r\nfirst come;0,5\r\né;",
                "rule\tload\nfirst come\t0,5\né\t\n",
                "sep=;\nrule;load;\n;;\n\"first come\";0.5;\né;;\n",
                "Our plans\n\n rule , load \n\n# a remark\n first come , 0.5\né,\n\n"
            })
    void readsWhatPeopleWrite(String text) throws IOException {
        assertThat(read(text, "UTF-8")).hasToString(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void followsAByteOrderMark(String charset) throws IOException {
        assertThat(read("\uFEFF" + CLEAN, charset)).hasToString(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                  | the file is empty
            a,b                 | a row for each scenario
            1,2/3,4             | line 1: in the header, '1' is no name
            a,seed/1,2          | the seed is no parameter
            a,,b/1,2,3          | '' is no name
            a,b/1,2/3,4/1,2     | line 4: the row repeats line 2
            a,b/1,2,3           | line 2: the row has 3 cells and the header, on line 1, has 2
            a,b/1               | line 2: the row has only 1
            load/0,5/0,8        | needs quotation marks
            a;b/0,5;1.000       | '1.000' may mean 1.000 or 1000
            a,b/"1,2            | line 2: a quotation mark is unclosed
            a/"x/y"             | line 2: cell 1 has a line break
            a/é                 | line 2: this is no text in UTF-8
            """)
    void namesWhatIsWrong(String text, String message) {
        assertThatIOException()
                .isThrownBy(() -> read(text.replace('/', '\n'), "ISO-8859-1"))
                .withMessageContaining(message);
    }

    @Test
    void factorsCrossWithTheLastChangingFastest() {
        assertThat(Factor.cross(List.of(Factor.parse("a=1, 2"), Factor.parse("b=x=y,z")), List.of("ab=1")))
                .hasToString("[a=1 b=x=y, a=1 b=z, a=2 b=x=y, a=2 b=z]");
    }

    private List<Scenario> read(String text, String charset) throws IOException {
        Path file = Files.writeString(folder.resolve("plans.csv"), text, Charset.forName(charset));
        return Factor.cross(List.of(ScenarioFile.read(file)), List.of());
    }
}
