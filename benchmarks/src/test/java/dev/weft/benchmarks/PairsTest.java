package dev.weft.benchmarks;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

class PairsTest {
    @Test
    void refusesSidesWhoseResultsDiffer() {
        assertThatThrownBy(() -> new Pairs(1, new Table()).rates("case", new Printing("a"), new Printing("b")))
                .hasMessage("b printed [b], but a printed [a]");
    }

    private record Printing(String label) implements Contender {
        @Override
        public Outcome run() {
            return new Outcome("events-per-second 1\n" + label, new JsonObject(), 1);
        }
    }
}
