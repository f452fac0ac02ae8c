package dev.weft;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import org.junit.jupiter.api.Test;

class ResultsTest {
    @Test
    void refusesABadNameEvenWhenNobodyReadsTheResults() {
        assertThatNullPointerException()
                .isThrownBy(() -> Results.record(null, 1))
                .withMessageContaining("name is null");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Results.record(" ", 1))
                .withMessageContaining("blank");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Results.record("n".repeat(201), 1))
                .withMessageContaining("the limit is 200");
        assertThatCode(() -> Results.record("n".repeat(200), Double.NaN)).doesNotThrowAnyException();
    }
}
