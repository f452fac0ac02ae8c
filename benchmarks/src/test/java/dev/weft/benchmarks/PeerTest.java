package dev.weft.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

class PeerTest {
    @Test
    void splitsAtSpacesOutsideQuotesAndExpandsNothing() {
        assertThat(Peer.parse(" 'my dir'/phold  \"it's\" '' $HOME;*").command())
                .containsExactly("my dir/phold", "it's", "", "$HOME;*");
    }

    @Test
    void fillsPlaceholders() {
        assertThat(Peer.parse("p -n={processes} {events}x{work} {end} {threads}")
                        .with(new PholdSize(8, 4, 3, 1.5))
                        .command())
                .containsExactly("p", "-n=8", "4x3", "1.5", "2");
    }

    @Test
    void refusesBadCommands() {
        assertThatThrownBy(() -> Peer.parse("p 'a")).hasMessageContaining("unclosed quote");
        assertThatThrownBy(() -> Peer.parse(" ")).hasMessageContaining("empty");
        assertThatThrownBy(() -> Peer.parse("p {lps}").with(PholdSize.FINE)).hasMessageContaining("{lps}");
    }

    @Test
    void readsTheRateAmongOtherLines() {
        assertThat(printing("banner\nevents-per-second 2.5e6\nbye\n").rate()).isEqualTo(2.5e6);
        assertThatThrownBy(() -> printing("events-per-second nan\n").rate()).hasMessageContaining("no line");
        assertThatThrownBy(() -> printing("").rate()).hasMessageContaining("no line");
    }

    private static Outcome printing(String output) {
        return new Outcome(output, new JsonObject(), 1);
    }
}
