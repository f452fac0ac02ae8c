package dev.weft.internal.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.cli.launch.UsageException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ClusterFlagsTest {
    private static ClusterFlags.ClusterPart part(String words, String variables) {
        Map<String, String> environment = new HashMap<>();
        for (String variable : variables == null ? new String[0] : variables.split(" ")) {
            environment.put(variable.split("=")[0], variable.split("=")[1]);
        }
        String[] arguments = words == null
                ? new String[0]
                : words.replace("PEERS", "127.0.0.1,127.0.0.1").split(" ");
        return CommandLine.populateCommand(new ClusterFlags(), arguments).part(environment);
    }

    @ParameterizedTest
    @CsvSource({
        "--nodes 2,, -1",
        "--nodes 2, SLURM_PROCID=0 SLURM_NTASKS=2, -1",
        "--nodes 2, OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2, 1",
        "--nodes 2, SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=4711, -1",
        "--nodes 2, PMI_RANK=1 PMI_SIZE=2, 1",
        "--peers PEERS, SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2 WEFT_SECRET=0123456789abcdef, 1",
        "--peers PEERS --rank 0, SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2 WEFT_SECRET=0123456789abcdef, 0"
    })
    void theRankComesFromTheFlagOrTheLauncher(String words, String variables, int rank) {
        assertThat(part(words, variables).rank()).isEqualTo(rank);
    }

    @Test
    void ranksThatAskForNoClusterRunApart() {
        assertThat(part(null, "OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2")).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        --nodes 0;; bad value '0' for --nodes
        --nodes 2 --timeout soon;; bad value 'soon' for --timeout
        --rank 1;; --rank needs --hosts or --peers
        --peers PEERS --hosts h;; not both
        --hosts no-such-file;; host file no-such-file does not exist
        --peers PEERS --nodes 3;; --nodes is 3, but 2 nodes are listed
        --peers PEERS;; with --rank
        --peers PEERS --rank 2;; from 0 to 1
        --peers PEERS --rank 1; WEFT_SECRET=short; one secret of 16
        --nodes 3; PMI_RANK=0 PMI_SIZE=2; mpirun has started 2 ranks for 3 nodes
        --nodes 2; SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2 SLURM_STEP_NUM_NODES=2; list them with --hosts
        """)
    void aMistakeIsNamed(String words, String variables, String message) {
        assertThatThrownBy(() -> part(words, variables))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }
}
