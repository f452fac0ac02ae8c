package dev.weft.internal.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FormatCopiesTest {
    private final FormatCopies copies = new FormatCopies();

    @Test
    void aCopyGivesTheSameTextInEveryLocale() {
        int copied = 0;
        for (Locale locale : Locale.getAvailableLocales()) {
            for (NumberFormat format : List.of(
                    NumberFormat.getInstance(locale),
                    NumberFormat.getCurrencyInstance(locale),
                    NumberFormat.getPercentInstance(locale))) {
                DecimalFormat copy = copies.of((DecimalFormat) format);
                if (copy != null) {
                    copied++;
                    assertThat(copy.format(-1234567.125)).as("in %s", locale).isEqualTo(format.format(-1234567.125));
                }
            }
        }
        assertThat(copied).isGreaterThan(2 * Locale.getAvailableLocales().length);
    }

    @Test
    void aChangedFormatGetsAnotherCopy() {
        var format = new DecimalFormat("0.0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        assertThat(copies.of(format)).isNotSameAs(format).isSameAs(copies.of(format));

        format.setRoundingMode(RoundingMode.UP);
        format.setPositivePrefix("+");

        assertThat(copies.of(format).format(1.01)).isEqualTo("+1.1");
    }

    @Test
    void threadsShareNoBufferThroughTheirCopies() {
        var format = new DecimalFormat("0.00", DecimalFormatSymbols.getInstance(Locale.ROOT));
        format.format(1 / 3.0);

        assertThat(IntStream.range(0, 4).parallel().mapToLong(thread -> {
                    DecimalFormat copy = new FormatCopies().of(format);
                    return IntStream.range(0, 100_000)
                            .filter(n -> !copy.format(thread + n + 0.25).equals(thread + n + ".25"))
                            .count();
                }))
                .containsOnly(0L);
    }
}
