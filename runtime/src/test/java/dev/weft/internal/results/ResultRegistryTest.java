package dev.weft.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultRegistryTest {
    private File file;
    private ResultRegistry ledger;

    @BeforeEach
    void open(@TempDir File folder) {
        file = new File(folder, "results");
        ledger = new ResultRegistry(file);
    }

    @Test
    void keepsTheLastValueInTheFirstPlace() throws IOException {
        ledger.enter(new Result("wait,\n\"é\"", 1, 1));
        ledger.enter(new Result("lost", Double.NaN, 1));
        ledger.enter(new Result("wait,\n\"é\"", -0.1, 1));
        ledger.close();

        assertThat(ResultsFile.read(file))
                .containsExactly(new Result("wait,\n\"é\"", -0.1, 2), new Result("lost", Double.NaN, 1));
    }

    @Test
    void writesWhatComesAfterItsShutdownHook() throws IOException {
        ledger.enter(new Result("a", 1, 1));
        ledger.close();
        ledger.enter(new Result("b", 2, 1));
        ledger.enter(new Result("a", 3, 1));

        assertThat(ResultsFile.read(file)).containsExactly(new Result("a", 3, 2), new Result("b", 2, 1));
    }

    @Test
    void tellsNoResultsFromLostOnes() throws IOException {
        assertThat(ResultsFile.read(file)).isEmpty();

        ledger.enter(new Result("a", 1, 1));

        assertThatThrownBy(() -> ResultsFile.read(file)).isInstanceOf(EOFException.class);
        ledger.close();
    }
}
