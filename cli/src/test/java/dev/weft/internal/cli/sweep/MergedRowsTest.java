package dev.weft.internal.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.internal.cli.table.CsvFile;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.Scenario;
import dev.weft.internal.cli.table.StudyIdentity;
import dev.weft.internal.results.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergedRowsTest {
    private static final String MODEL = "Bank/0000000a/0000000b";
    private static final StudyIdentity IDENTITY = new StudyIdentity(List.of("load"), MODEL);
    private static final String HEADER = "load,seed,status,wait,weft_scenario,weft_model\r\n";

    private final List<String> remarks = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void awkwardNamesAndValuesComeBackAsTheyWere() throws IOException {
        List<Scenario> scenarios = scenarios("load=-1,=2+2,a;@b,\"é\"");
        List<Result> results = Stream.of("load", "seed", "=sum", "a,\"b\"", "Wait", "wait", "weft_model")
                .map(name -> new Result(name, name.equals("wait") ? Double.NaN : -0.1 / name.length(), 1))
                .toList();
        List<Row> rows = scenarios.stream()
                .flatMap(scenario -> Stream.of(
                        Row.of(1, results).in(scenario), Row.failed(2, "no;-1").in(scenario)))
                .toList();
        Path file = new CsvFile(folder.resolve("a.csv"), IDENTITY, rows).path();

        assertThat(MergedRows.resume(file, IDENTITY, scenarios, remarks::add)).isEqualTo(rows);
        assertThat(Files.readString(file)).contains("\n-1,1,ok,", "\n'=2+2,1,ok,", "\na;'@b,1,ok,");
    }

    @Test
    void aKillAtAnyByteOfARowLosesOnlyThatRow() throws IOException {
        byte[] whole = Files.readAllBytes(file("0.5,1,ok,3,1,M\r\n0.5,2,\"failed: é, no\",,1,M\r\n"));
        int start = (HEADER + "0.5,1,ok,3,1,\r\n" + MODEL).length();
        for (int length = start + 1; length <= whole.length; length++) {
            Path cut = Files.write(folder.resolve("cut.csv"), Arrays.copyOf(whole, length));
            boolean torn = length < whole.length - 2;
            remarks.clear();

            assertThat(resume(cut, "load=0.5")).hasSize(torn ? 1 : 2);
            assertThat(remarks).hasSize(torn ? 1 : 0);
        }
    }

    @Test
    void aSweepMayGainScenariosAndItsFileMayComeFromASpreadsheet() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"),
                "\uFEFFLoad;Seed;Status;wait;weft_scenario;weft_model\n\n0,5;1;OK;1,25;1;" + MODEL);

        assertThat(resume(file, "load=0.1,0.50"))
                .containsExactly(Row.of(1, List.of(new Result("wait", 1.25, 1)))
                        .in(new Scenario(2, List.of("load"), List.of("0.50"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.5,1,ok,3,1,Shop/0000000a/0000000b | another model: Shop, and not Bank
            0.5,1,ok,3,1,Bank/0000000c/0000000b | the code of Bank or of its class path differs
            0.5,1,ok,3,1,Bank/0000000a/0000000c | other fixed arguments
            0.7,1,ok,3,1,M                      | this sweep lacks its scenario load=0.7
            0.5,x,ok,3,1,M                      | line 2: seed is 'x'
            0.5,1,fine,3,1,M                    | line 2: the status is 'fine'
            0.5,1,ok,3d,1,M                     | line 2: wait is '3d'
            0.5,1,ok,3,1,                       | line 2: weft_model is ''
            0.5,1,ok                            | line 2: the row has only 3
            """)
    void resumeRefuses(String row, String message) {
        assertThatIOException()
                .isThrownBy(() -> resume(file(row + "\r\n"), "load=0.5"))
                .withMessageContaining(message);
    }

    @Test
    void partsMergeInTheSweepsOrderWithEachRunOnce() throws IOException {
        Path one = file("0.1,1,ok,4,2,M\r\n0.9,2,failed: no,,1,M\r\n");
        Path two = file("0.90,2,ok,5,1,M\r\n0.1,1,ok,4,2,M\r\n");

        assertThat(MergedRows.merge(List.of(file(""), one, two), remarks::add).rows())
                .map(row -> row.key() + " " + row.succeeded())
                .containsExactly("seed 2 of load=0.9 true", "seed 1 of load=0.1 true");
        assertThatIOException()
                .isThrownBy(() -> MergedRows.merge(List.of(one, file("0.1,1,ok,6,2,M\r\n")), remarks::add))
                .withMessageContaining("seed 1 of load=0.1 comes a second time, with other results");
        assertThatIOException()
                .isThrownBy(() ->
                        MergedRows.merge(List.of(one, file("0.1,2,ok,6,2,Shop/0000000a/0000000b\r\n")), remarks::add))
                .withMessageContaining("another model");
    }

    private List<Row> resume(Path file, String vary) throws IOException {
        return MergedRows.resume(file, IDENTITY, scenarios(vary), remarks::add);
    }

    private static List<Scenario> scenarios(String vary) {
        return Factor.cross(List.of(Factor.parse(vary)), List.of());
    }

    private Path file(String rows) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "part", ".csv"), HEADER + rows.replace("M\r", MODEL + "\r"));
    }
}
