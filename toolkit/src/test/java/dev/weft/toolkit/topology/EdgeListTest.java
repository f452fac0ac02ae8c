package dev.weft.toolkit.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.toolkit.csv.CsvException;
import dev.weft.toolkit.topology.Graph.Edge;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
    private static final String CLEAN = "from,to,weight\nForlì,Roma,1250.5\nRoma,Pisa,3.25\n";
    private static final List<Edge> EDGES = List.of(new Edge(0, 1, 1250.5), new Edge(1, 2, 3.25));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadInEveryForm(String charset) throws IOException {
        Graph graph = read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)));

        assertThat(graph.edges()).isEqualTo(EDGES);
        assertThat(graph.name(0)).isEqualTo("Forlì");
        assertThat(graph.place("FORLI\u0300")).isZero();
        assertThat(read(CLEAN.getBytes(Charset.forName(charset))).edges()).isEqualTo(EDGES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from;to;weight\r\nForlì;Roma;1250,5\r\nRoma;Pisa;3,25\r\n",
                "sep=;\nfrom;to;weight\nForlì;Roma;1.250,5\nRoma;Pisa;3,250",
                "from\tto\tweight\rForlì\tRoma\t1 250,5\rRoma\tPisa\t3,25\r",
                "from,to,weight\nForlì,Roma,\"1,250.5\"\nRoma,Pisa,3.250\n",
                "\"from\",\"to\",\"weight\"\n\"Forlì\",\"Roma\",\"1250,5\"\n\"Roma\",\"Pisa\",\"3,25\"\n",
                "\"Roads, \"\"from\"\" the map\";;\n;;\n\"From\";\"To\";\"Weight\"\nForlì;Roma;1250,5\nRoma;Pisa;3,25\n;;\n",
                "Roads from, to and by Rome\n\n FROM , To ,WEIGHT,,\n\nForlì, \"Roma\" ,1.2505E+3,,\n  \n ROMA\u00a0,Pisa,3.25\n",
                ",weight,note,to,from\n,1250.5,\"two\nlines\",Roma,Forlì\n,3.25,,Pisa,roma\n"
            })
    void aSpreadsheetsFileReadsLikeTheCleanOne(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8)).edges()).isEqualTo(EDGES);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            from,to,weight/a,b,1.250                   => 1.25
            from;to;weight/a;b;1,250                   => 1.25
            from;to;weight/a;b;1.250/b;c;2,5           => 1250
            from;to;weight/a;b;1.250/b;c;2.5           => 1.25
            from,to,weight/a,b,"1,250"/b,c,2.5         => 1250
            from,to/a,b                                => 1
            """)
    void aColumnsOtherNumbersSettleAnAmbiguousOne(String lines, double weight) throws IOException {
        assertThat(read(lines).weight(0, 1)).isEqualTo(weight);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            from;to;weight/a;b;1.250                => line 2: weight is '1.250', which may mean 1.25 or 1250
            from,to,weight/a,b,"1,250"              => line 2: weight is '1,250', which may mean 1250 or 1.25
            title//from,to,weight/a,b,1//b,c,far    => line 6: weight is 'far', which is not a number
            from,to,weight/"a/b",c,1/c,d,NaN        => line 4: weight is 'NaN', which is not a number
            from,to,weight/a,b,1e999                => line 2: weight is '1e999', which is too large
            from,to,weight/a,b,-2                   => line 2: weight is -2, and cannot be negative
            from,to,weight/a,b,12,5                 => line 2: the row has 4 cells and the header 3
            from,to,weight/a,b                      => line 2: weight is empty
            from,to,weight/a,,1                     => line 2: to is empty
            from,to,weight/a,b,1/b,A.,1             => line 3: 'A.' and 'a' differ only in a full stop
            from,to,weight/a,\uff21,1               => line 2: the edge leads from 'a' to itself
            from,to,weight/a,A,1                    => line 2: the edge leads from 'a' to itself
            from,to,weight/a,b,1/A,B,2              => line 3: line 2 already has an edge from 'a' to 'b'
            from,to,weight/"a/b",c,1/"c,d,1/d,e,1   => line 4: a quotation mark is unclosed
            from,to,km/a,b,1                        => line 1: the header has no column 'weight', only from, to, km
            from;target;weight/a;b;1                => line 1: the header has no column 'to', only from, target, weight
            from,to,weight,Weight/a,b,1,2           => line 1: the header has more than one column 'weight'
            0,1,5/1,2,5                             => none of the first 100 lines is a header with the columns from, to
            from,to,weight/                         => there is no edge below the header
            /                                       => the file is empty
            """)
    void aBadFileIsRefusedWithItsCause(String lines, String message) {
        assertThatThrownBy(() -> read(lines))
                .isInstanceOf(CsvException.class)
                .hasMessageStartingWith(folder.resolve("roads.csv").toString())
                .hasMessageContaining(message);
    }

    @Test
    void whatIsNotUnicodeTextIsRefused() {
        assertThatThrownBy(() -> read(CLEAN.getBytes(ISO_8859_1)))
                .hasMessageContaining("line 2: the text is not UTF-8");
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("save the sheet as CSV");
        assertThatThrownBy(() -> Graph.read(folder.resolve("none.csv"))).hasMessageEndingWith("there is no such file");
        assertThatThrownBy(() -> Graph.read(folder)).hasMessageContaining("cannot be read");
    }

    @Test
    void limitsAreKept() throws IOException {
        Path large = folder.resolve("large.csv");
        try (var file = new RandomAccessFile(large.toFile(), "rw")) {
            file.setLength((64 << 20) + 1);
        }

        assertThatThrownBy(() -> Graph.read(large)).hasMessageEndingWith("larger than the limit of 64 MiB");
        assertThatThrownBy(() -> read("from,to/" + "a,b/".repeat(1_000_001)))
                .hasMessageEndingWith("line 1000002: the file has more than the limit of 1,000,000 rows");
        assertThatThrownBy(() -> read("from,to/a,b/" + "x".repeat(1_000_001) + ",b"))
                .hasMessageContaining("line 3")
                .hasMessageContaining("1,000,000 characters");
        assertThatThrownBy(() -> read("from,to,weight/a,b," + "1 ".repeat(400_000)))
                .hasMessageEndingWith("which is not a number")
                .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(600));
    }

    @Test
    void placesNamedByTheirNumbersKeepThem() throws IOException {
        assertThat(read("from,to/2,0/0,1").neighbours(2)).containsExactly(0);
        assertThat(read("from,to/3,1/1,2").name(0)).isEqualTo("3");
    }

    @Test
    void bothWaysAddsOnlyWhatIsMissing() throws IOException {
        assertThat(read("from,to,weight/0,1,5/1,0,6/1,2,7").bothWays().edges())
                .containsExactly(new Edge(0, 1, 5), new Edge(1, 0, 6), new Edge(1, 2, 7), new Edge(2, 1, 7));
        assertThatThrownBy(() -> Graph.of(2, List.of(new Edge(0, 1, 1), new Edge(0, 1, 2))))
                .hasMessage("two edges lead from place 0 to place 1");
    }

    private Graph read(String lines) throws IOException {
        return read(lines.replace('/', '\n').getBytes(UTF_8));
    }

    private Graph read(byte[] bytes) throws IOException {
        return Graph.read(Files.write(folder.resolve("roads.csv"), bytes));
    }
}
