package dev.weft.samples.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.DayOfWeek;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParametersTest {
    public record Shop(
            @Parameter(value = "3", min = 1, max = 5000, help = "tills")
            int tills,

            @Parameter(value = "0.5", max = 1, help = "share who pay cash")
            double cash,

            @Parameter(value = "on", help = "open at night") boolean night) {}

    @Test
    void givesDefaults() {
        assertThat(Parameters.parse(Shop.class)).isEqualTo(new Shop(3, 0.5, true));
    }

    @Test
    void readsValuesInAnyOrderAndCase() {
        assertThat(Parameters.parse(Shop.class, "Night=OFF", "tills=2", "cash= 1", "tills=1e3"))
                .isEqualTo(new Shop(1000, 1, false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        till=2      | unknown parameter 'till'; the parameters are tills, cash, night
        tills       | bad argument 'tills': write name=value
        tills=      | bad value '' for tills: expected a whole number from 1 to 5000
        tills=0     | bad value '0' for tills: expected a whole number from 1 to 5000
        tills=2.5   | bad value '2.5' for tills: expected a whole number from 1 to 5000
        tills=1e999 | bad value '1e999' for tills: expected a whole number from 1 to 5000
        cash=NaN    | bad value 'NaN' for cash: expected a number from 0 to 1
        cash=1d     | bad value '1d' for cash: expected a number from 0 to 1
        cash=0,5    | bad value '0,5' for cash: expected a number from 0 to 1
        cash=1.01   | bad value '1.01' for cash: expected a number from 0 to 1
        night=of    | bad value 'of' for night: expected on or off
        """)
    void refusesByName(String argument, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Parameters.parse(Shop.class, argument))
                .withMessage(message);
    }

    @Test
    void describesEachParameter() {
        assertThat(Parameters.describe(Shop.class))
                .map(line -> line.replaceAll(" +", " "))
                .containsExactly("tills=3 tills", "cash=0.5 share who pay cash", "night=on open at night");
    }

    public record Week(
            @Parameter(value = "monday", help = "first day") DayOfWeek first) {}

    @Test
    void readsAChoiceByName() {
        assertThat(Parameters.parse(Week.class, "first=SunDay").first()).isEqualTo(DayOfWeek.SUNDAY);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Parameters.parse(Week.class, "first=sun"))
                .withMessageContaining("'sun' for first: expected one of monday, tuesday");
    }
}
