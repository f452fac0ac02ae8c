package dev.weft.internal.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cli.launch.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeLauncherTest {
    @TempDir
    Path folder;

    @Test
    void portsLieOutsideTheRangeThatTheSystemHandsOut() throws IOException {
        assertThat(FreePorts.onLoopback(20, 11_000, 65_000))
                .hasSize(20)
                .doesNotHaveDuplicates()
                .allMatch(node -> node.getPort() < 11_000 || node.getPort() > 65_000);
        assertThat(FreePorts.onLoopback(2, 1024, 65_535))
                .as("where that is all of them")
                .hasSize(2);
    }

    @Test
    void twoNodesFitAContainersSharedMemoryAndTooManyGoToDisk() throws IOException {
        ClusterConfig two = ClusterConfig.local(2);
        var many = new ClusterConfig(
                Collections.nCopies(HostList.MAX_NODES, two.addresses().get(0)), "");

        assertThat(NodeLauncher.sharedBytes(two, -1)).isLessThan(64 << 20);
        try (TemporaryFolder fitting = NodeLauncher.sharedMemory(folder, two, -1);
                TemporaryFolder elsewhere = NodeLauncher.sharedMemory(folder, many, -1)) {
            assertThat(fitting.folder()).hasParent(folder);
            assertThat(elsewhere.folder().getParent()).isNotEqualTo(folder);
        }
    }

    @Test
    void rankZeroTellsTheOthersWithoutAFile() throws Exception {
        ClusterConfig config = ClusterConfig.local(2);
        Path notice = folder.resolve("job/s");

        try (SecretServer server = config.post(notice, Files.getOwner(folder))) {
            assertThat(ClusterConfig.await(notice, Files.getOwner(folder), 5)).isEqualTo(config);
            try (var files = Files.walk(folder)) {
                assertThat(files).contains(server.socket).noneMatch(Files::isRegularFile);
            }
        }
    }
}
