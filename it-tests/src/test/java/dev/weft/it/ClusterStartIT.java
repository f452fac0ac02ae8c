package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import models.cluster.Crossings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to start nodes one by one, and what they check when they meet. */
class ClusterStartIT {
    private static final Fork MODEL = ScenarioRun.fork(Crossings.class, "effects");

    @TempDir
    Path folder;

    private static void assertOutputOnNodeZero(Ranks ranks) {
        List<Outcome> outcomes = ranks.await();
        assertThat(outcomes.get(0).assertSuccess().stdout())
                .isEqualTo(MODEL.run().stdout());
        assertThat(outcomes.get(0).stderr()).contains("on 2 nodes");
        assertThat(outcomes.get(1).assertSuccess().stdout() + outcomes.get(1).stderr())
                .isEmpty();
    }

    @Test
    void slurmGivesTheRanksOfAHostFile() throws IOException {
        Path hosts =
                Files.writeString(folder.resolve("hosts"), Ranks.freePeers(2).replace(",", "\r\n"));
        Path secret = Files.writeString(folder.resolve("secret"), Ranks.SECRET + "\n");
        try (var ranks = new Ranks()) {
            for (String rank : List.of("0", "1")) {
                ranks.start(
                        MODEL.clustered("--hosts", hosts.toString(), "--secret-file", secret.toString()),
                        Map.of("SLURM_PROCID", rank, "SLURM_STEP_NUM_TASKS", "2", "SLURM_STEP_NUM_NODES", "2"));
            }
            assertOutputOnNodeZero(ranks);
        }
    }

    @Test
    void theRanksOfOneHostFindEachOther() {
        try (var ranks = new Ranks()) {
            for (String rank : List.of("0", "1")) {
                ranks.start(
                        MODEL.clustered("--nodes", "2"),
                        Map.of(
                                "OMPI_COMM_WORLD_RANK",
                                rank,
                                "OMPI_COMM_WORLD_SIZE",
                                "2",
                                "PMIX_NAMESPACE",
                                folder.getFileName().toString()));
            }
            assertOutputOnNodeZero(ranks);
        }
    }

    @Test
    void otherModelCodeIsRefused() throws IOException {
        Files.write(folder.resolve("Extra.class"), new byte[] {1});
        String peers = Ranks.freePeers(2);
        try (var ranks = new Ranks().start(MODEL, peers).start(MODEL.classPath(folder), peers)) {
            assertRefused(ranks, "differs from node 0 in its model code");
        }
    }

    @Test
    void anotherSecretIsRefused() throws IOException {
        String peers = Ranks.freePeers(2);
        try (var ranks = new Ranks().start(MODEL, peers)) {
            ranks.start(MODEL.clustered("--peers", peers, "--rank", "1"), Map.of("WEFT_SECRET", Ranks.SECRET + "?"));
            assertRefused(ranks, "has another secret");
        }
    }

    @Test
    void aNodeThatNeverComesIsNamed() throws IOException {
        String peers = Ranks.freePeers(2);
        try (var ranks = new Ranks().start(MODEL.clustered("--timeout", "1"), peers)) {
            assertRefused(ranks, "node 1 (" + peers.split(",")[1] + ") did not answer");
        }
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        try (var taken = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                var ranks = new Ranks().start(MODEL, "127.0.0.1:" + taken.getLocalPort() + "," + Ranks.freePeers(1))) {
            assertRefused(ranks, "node 0 (127.0.0.1:" + taken.getLocalPort() + ") cannot use its address");
        }
    }

    private static void assertRefused(Ranks ranks, String reason) {
        assertThat(ranks.await()).allSatisfy(outcome -> {
            assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isEqualTo(3);
            assertThat(outcome.stdout()).isEmpty();
            assertThat(outcome.stderr()).contains(reason).doesNotContain("\tat ");
        });
    }
}
