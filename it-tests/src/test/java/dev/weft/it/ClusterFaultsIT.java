package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import models.cluster.Crossings;
import models.cluster.Loads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lost packets, stray packets, and nodes that die. */
class ClusterFaultsIT {
    private static final Fork ENDLESS = ScenarioRun.fork(Loads.class, "endless");
    private static final Pattern FOLDER = Pattern.compile("-Ddev.weft.cluster.folder=(.*)");

    @Test
    void lostPacketsChangeNothing() {
        Fork model = ScenarioRun.fork(Crossings.class, "identity", "handles", "chunks", "effects");
        Fork lossy = model.onNodes(3).jvmFlags("-Ddev.weft.cluster.loss=0.05", "-Ddev.weft.cluster.lossSeed=7");
        assertThat(Oracle.of(model).assertSame(lossy).stats().count("retransmits"))
                .isPositive();
    }

    @Test
    void aNodeThatDiesInARendezvousIsNamedByItsSilence() throws IOException {
        String peers = Ranks.freePeers(3);
        try (var ranks = new Ranks()) {
            for (int rank = 0; rank < 3; rank++) {
                Fork model = ENDLESS.clustered("--timeout", "5");
                ranks.start(rank == 1 ? RacesIT.underRules(model, "node-dies") : model, peers);
            }
            List<Outcome> outcomes = ranks.await();
            assertThat(outcomes.get(1).stderr()).contains("forced: node 1 dies in a rendezvous");
            for (int rank : List.of(0, 2)) {
                assertThat(outcomes.get(rank).exitCode())
                        .as("%s", outcomes.get(rank))
                        .isEqualTo(3);
                assertThat(outcomes.get(rank).stderr())
                        .contains("node 1 (" + peers.split(",")[1] + ") has died or is cut off");
            }
            assertNumbered(outcomes.get(0).stdout());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aKilledNodeLeavesNoProcessAndNoFile(int victim) {
        try (Child command = ENDLESS.onNodes(3).start()) {
            command.awaitOutput("line 20\n");
            List<ProcessHandle> nodes = command.handle().children().toList();
            List<Path> folders = nodes.stream().map(ClusterFaultsIT::folderOf).toList();
            nodes.stream()
                    .filter(node -> words(node).contains("-Ddev.weft.cluster.rank=" + victim))
                    .forEach(ProcessHandle::destroyForcibly);
            Outcome outcome = command.await();
            assertThat(outcome.exitCode()).isNotZero();
            assertThat(outcome.stderr()).containsPattern("node " + victim + " \\(.*\\) has died");
            assertThat(nodes).hasSize(3).noneMatch(ProcessHandle::isAlive);
            assertThat(folders).noneMatch(folder -> Files.exists(folder.getParent()));
            assertNumbered(outcome.stdout());
        }
    }

    @Test
    void nodesDoNotOutliveAKilledCommand() throws Exception {
        try (Child command = ENDLESS.onNodes(2).start()) {
            command.awaitOutput("line 20\n");
            List<ProcessHandle> nodes = command.handle().children().toList();
            List<Path> folders = nodes.stream().map(ClusterFaultsIT::folderOf).toList();
            command.handle().destroyForcibly();
            for (ProcessHandle node : nodes) {
                node.onExit().get(1, TimeUnit.MINUTES);
            }
            assertThat(folders).hasSize(2).noneMatch(folder -> Files.exists(folder.getParent()));
        }
    }

    @Test
    void aSignalEndsTheRunWithItsSummary() {
        try (Child command = ENDLESS.onNodes(2).start()) {
            command.awaitOutput("line 20\n");
            List<ProcessHandle> nodes = command.handle().children().toList();
            command.handle().destroy();
            Outcome outcome = command.await();
            assertThat(outcome.stderr())
                    .contains("the JVM was shut down", "on 2 nodes")
                    .doesNotContain("stops:");
            assertThat(nodes).hasSize(2).noneMatch(ProcessHandle::isAlive);
            assertNumbered(outcome.stdout());
        }
    }

    @Test
    void strayPacketsAreIgnoredAndTheSecretIsOnNoCommandLine() throws IOException {
        String peers = Ranks.freePeers(2);
        try (var ranks = new Ranks().start(ENDLESS, peers).start(ENDLESS, peers);
                var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            ranks.commands.get(0).awaitOutput("line 20\n");
            var random = new Random(1);
            for (int i = 0; i < 200; i++) {
                byte[] noise = new byte[1 + random.nextInt(300)];
                random.nextBytes(noise);
                int port = Integer.parseInt(peers.split(",")[i % 2].split(":")[1]);
                socket.send(new DatagramPacket(noise, noise.length, InetAddress.getLoopbackAddress(), port));
            }
            ranks.commands.get(0).awaitOutput("line 2000\n");
            assertThat(ranks.commands.stream()
                            .flatMap(command -> command.handle().children())
                            .map(node -> String.join(" ", words(node))))
                    .hasSize(2)
                    .allMatch(line -> line.contains("cluster.rank=") && !line.contains(Ranks.SECRET));
        }
    }

    @Test
    void nodesThatAllStandStillGoOn() throws Exception {
        try (Child command = ENDLESS.onNodes(3).clustered("--timeout", "3").start()) {
            command.awaitOutput("line 20\n");
            String nodes =
                    command.handle().children().map(node -> "" + node.pid()).collect(Collectors.joining(" "));
            String script = "kill -STOP " + nodes + "; sleep 5; for node in " + nodes
                    + "; do kill -CONT $node; sleep 0.3; done";
            assertThat(new ProcessBuilder("sh", "-c", script).start().waitFor()).isZero();
            command.awaitOutput("line 3000\n");
            command.handle().destroy();

            assertThat(command.await().stderr())
                    .contains("the JVM was shut down")
                    .doesNotContain("has died");
        }
    }

    @Test
    void aFlightRecordingLacksTheSecret(@TempDir Path folder) throws IOException {
        String peers = Ranks.freePeers(2);
        Fork model = ScenarioRun.fork(Crossings.class, "effects");
        Path recording = folder.resolve("node.jfr");
        try (var ranks = new Ranks()
                .start(model.jvmFlags("-XX:StartFlightRecording=filename=" + recording), peers)
                .start(model, peers)) {
            ranks.await()
                    .forEach(outcome ->
                            assertThat(outcome.exitCode()).as("%s", outcome).isZero());
        }

        assertThat(Files.readString(recording, StandardCharsets.ISO_8859_1))
                .contains("dev.weft.cluster.peers", "PATH")
                .doesNotContain(Ranks.SECRET);
    }

    private static List<String> words(ProcessHandle node) {
        return List.of(node.info().arguments().orElseThrow());
    }

    private static Path folderOf(ProcessHandle node) {
        return words(node).stream()
                .map(FOLDER::matcher)
                .filter(Matcher::matches)
                .map(match -> Path.of(match.group(1)))
                .findAny()
                .orElseThrow();
    }

    /** What was committed is there once and in order. */
    private static void assertNumbered(String output) {
        List<String> lines = Sections.of(output).get("endless");
        assertThat(lines)
                .isNotEmpty()
                .isEqualTo(IntStream.rangeClosed(1, lines.size())
                        .mapToObj(line -> "line " + line)
                        .toList());
    }
}
