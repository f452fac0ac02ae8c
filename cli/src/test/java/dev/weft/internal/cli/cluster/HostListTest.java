package dev.weft.internal.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.cli.launch.UsageException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostListTest {
    @TempDir
    Path folder;

    private String read(String text, Charset charset) throws IOException {
        Path file = Files.write(folder.resolve("hosts"), text.replace("|", "\n").getBytes(charset));
        return new ClusterConfig(HostList.read(file, 5000), "").peers();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "192.0.2.1|192.0.2.1|192.0.2.2:7000",
                "\uFEFF# the rack\r|\r|192.0.2.1 slots=2 max_slots=4 # two\r|192.0.2.2 7000\r|",
                "192.0.2.1:2|192.0.2.2:7000",
                "Host;Port|\"192.0.2.1\";5000|192.0.2.1;5001|;|192.0.2.2;7000",
                "HOSTNAME,PORT|192.0.2.1,|192.0.2.1\t5001|192.0.2.2, 7000"
            })
    void ordinaryFilesReadAlike(String text) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
            assertThat(read(text, charset)).isEqualTo("192.0.2.1:5000,192.0.2.1:5001,192.0.2.2:7000");
        }
    }

    @Test
    void ipVersionSixIsRead() throws IOException {
        assertThat(read("::1|[::1]:9", StandardCharsets.UTF_8)).isEqualTo("[0:0:0:0:0:0:0:1]:5000,[0:0:0:0:0:0:0:1]:9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
        '# none'                     ! names no host
        192.0.2.1 1|192.0.2.1 1      ! line 2: 192.0.2.1:1 is the address of node 0 already
        192.0.2.1:70000              ! port 70000 is not from 1 to 65535
        192.0.2.1:x                  ! line 1: expected HOST or HOST:PORT
        0.0.0.0                      ! is not the address of one host
        12                           ! is not the address of one host
        localhost|192.0.2.1          ! localhost is a loopback address here
        192.0.2.1 slots=999999999    ! more than 1024 nodes
        """)
    void aMistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text, StandardCharsets.UTF_8))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aHugeFileIsRefused() {
        assertThatThrownBy(() -> read("#".repeat(2 << 20), StandardCharsets.UTF_8))
                .hasMessageContaining("over the limit of 1 MB");
    }
}
