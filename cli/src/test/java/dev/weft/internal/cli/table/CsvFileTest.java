package dev.weft.internal.cli.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.weft.internal.results.Result;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvFileTest {
    @TempDir
    Path folder;

    @Test
    void eachRowIsOnDiskAtOnceAndTheEndSortsThem() throws IOException {
        CsvFile csv = CsvFile.createIn(folder, StudyIdentity.PLAIN);
        csv.add(row(3, -0.5, "b"));
        csv.add(row(4, Double.NaN, "a", "b"));
        csv.add(Row.failed(2, "exit code 1: no, \"never\""));
        csv.add(row(-1, 12345678, "a"));
        String failed = "2,\"failed: exit code 1: no, \"\"never\"\"\",,";

        assertThat(Files.readAllLines(csv.path()))
                .containsExactly("seed,status,b,a", "3,ok,-0.5,", "4,ok,NaN,NaN", failed, "-1,ok,,12345678");

        csv.save();

        assertThat(Files.readAllLines(csv.path()))
                .containsExactly("seed,status,a,b", "-1,ok,12345678,", failed, "3,ok,,-0.5", "4,ok,NaN,NaN");
        assertThat(folder.toFile().list()).containsExactly("weft-results.csv");
    }

    @Test
    void namesStayTextAndDistinct() throws IOException {
        CsvFile csv = CsvFile.createIn(folder, StudyIdentity.PLAIN);
        csv.add(row(1, -2, "=1+1", "'=1+1", " @a", "-b", "+c", "\td", "seed", "é,\"\n", "a-b"));

        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(csv.path())) {
            List<List<String>> lines = reader.stream().map(CsvRecord::getFields).toList();

            assertThat(String.join("|", lines.get(0)))
                    .isEqualTo("seed|status|'=1+1|'=1+1 (2)|' @a|'-b|'+c|'\td|seed (2)|é,\"\n|a-b");
            assertThat(lines.get(1).subList(2, 11)).containsOnly("-2");
        }
    }

    @Test
    void noFormulaStartsAfterASemicolonOrATab() throws IOException {
        CsvFile csv = CsvFile.createIn(folder, StudyIdentity.PLAIN);
        csv.add(row(1, 2, "a;=1+1", "b\t @c", "d;e"));
        csv.add(Row.failed(2, "no;-1"));

        assertThat(Files.readAllLines(csv.path()))
                .containsExactly("seed,status,a;'=1+1,b\t' @c,d;e", "1,ok,2,2,2", "2,failed: no;'-1,,,");
    }

    @Test
    void neverTakesAFileWithContent() throws IOException {
        Path earlier = Files.writeString(folder.resolve("weft-results.csv"), "precious");

        assertThatIOException()
                .isThrownBy(() -> CsvFile.create(earlier, StudyIdentity.PLAIN))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThat(CsvFile.createIn(folder, StudyIdentity.PLAIN).path()).hasFileName("weft-results-2.csv");
        assertThat(earlier).hasContent("precious");
    }

    @Test
    void writesThroughALinkToAnEmptyFile() throws IOException {
        Path real = Files.createFile(folder.resolve("real.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real);

        CsvFile.create(link, StudyIdentity.PLAIN).add(row(1, 2, "a"));

        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("seed,status,a\n1,ok,2");
    }

    @Test
    void aWriteThatFailedIsMadeUpFor() throws IOException {
        Path gone = Files.createDirectory(folder.resolve("gone"));
        CsvFile csv = CsvFile.createIn(gone, StudyIdentity.PLAIN);
        csv.add(row(1, 1, "a"));
        Files.delete(csv.path());
        Files.delete(gone);

        assertThatIOException().isThrownBy(() -> csv.add(row(2, 2, "a")));
        Files.createDirectory(gone);
        csv.add(row(3, 3, "a"));

        assertThat(csv.path()).hasContent("seed,status,a\n1,ok,1\n2,ok,2\n3,ok,3");
    }

    private static Row row(long seed, double value, String... names) {
        return Row.of(
                seed, Stream.of(names).map(name -> new Result(name, value, 1)).toList());
    }
}
