package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import models.cluster.Crossings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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

    /** Hydra names no job, and each rank's parent is its own wrapper. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void mpichRanksBehindAWrapperFindEachOther() {
        try (var ranks = new Ranks()) {
            for (String rank : List.of("0", "1")) {
                var words = new ArrayList<>(List.of("sh", "-c", "\"$@\"; exit $?", "wrapper"));
                words.addAll(MODEL.onNodes(2).command());
                var wrapper = new ProcessBuilder(words);
                wrapper.environment().putAll(Map.of("PMI_RANK", rank, "PMI_SIZE", "2"));
                ranks.commands.add(new Child(wrapper, Child.DEFAULT_DEADLINE));
            }
            assertOutputOnNodeZero(ranks);
        }
    }

    /** The container is a network and a file system of the test's own, which not every machine lets it make. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void nodesMeetInASmallContainerOnAnInterfaceWithoutMulticast() {
        String container = """
                ip link set lo up && ip link add v0 type veth peer name v1 && ip link set v0 multicast off &&
                ip address add 192.0.2.1/24 dev v0 && ip link set v0 up && ip link set v1 up &&
                mount -t tmpfs -o size=64m small /dev/shm""";
        assumeTrue(inNamespaces(container).exitCode() == 0, "this machine allows no namespaces");

        String peers = "192.0.2.1:7001,192.0.2.1:7002";
        Outcome outcome = inNamespaces(
                container + " && { " + rank(MODEL, peers, 1) + " & " + rank(MODEL, peers, 0) + "; wait; }");

        assertThat(outcome.stdout()).as("%s", outcome).isEqualTo(MODEL.run().stdout());
        assertThat(outcome.stderr()).contains("on 2 nodes");
    }

    private static String rank(Fork model, String peers, int rank) {
        return model.clustered("--peers", peers, "--rank", "" + rank).command().stream()
                .map(ClusterStartIT::quoted)
                .collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    private static Outcome inNamespaces(String script) {
        return inShell("unshare -rnm sh -c " + quoted(script));
    }

    private static Outcome inShell(String script) {
        var builder = new ProcessBuilder("sh", "-c", script);
        builder.environment().put("WEFT_SECRET", Ranks.SECRET);
        try (var child = new Child(builder, Child.DEFAULT_DEADLINE)) {
            return child.await();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void ranksThatAreBoundToDifferentCoresShareNone() throws IOException {
        assumeTrue(
                inShell("taskset -c 0 true && taskset -c 1 true").exitCode() == 0,
                "cores 0 and 1 are not both to be had");
        String peers = Ranks.freePeers(2);
        Fork model = MODEL.jvmFlags("-XX:ActiveProcessorCount=2");

        Outcome outcome = inShell(
                "taskset -c 1 " + rank(model, peers, 1) + " & taskset -c 0 " + rank(model, peers, 0) + "; wait");

        assertThat(outcome.stderr()).contains("4 workers on 2 nodes");
    }

    @Test
    void anotherCharsetIsRefused() throws IOException {
        String peers = Ranks.freePeers(2);
        try (var ranks = new Ranks()
                .start(MODEL.jvmFlags("-Dfile.encoding=UTF-8"), peers)
                .start(MODEL.jvmFlags("-Dfile.encoding=ISO-8859-1"), peers)) {
            assertRefused(ranks, "differs from node 0 in its default charset");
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
        Fork hasty = MODEL.clustered("--timeout", "2");
        try (var ranks = new Ranks().start(hasty, peers)) {
            ranks.start(hasty.clustered("--peers", peers, "--rank", "1"), Map.of("WEFT_SECRET", Ranks.SECRET + "?"));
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
