package dev.weft.internal.cli.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code mpirun} or Slurm's {@code srun} tells each of the processes that it starts.
 *
 * @param job tells this start from others on the machine
 * @param oneHost whether nothing says that the ranks are on several hosts
 */
public record JobStep(String launcher, int rank, int size, String job, boolean oneHost) {
    /** Returns null unless this process is one of several. An MPI launcher inside a Slurm job knows better than Slurm. */
    public static @Nullable JobStep of(Map<String, String> environment) {
        List<List<String>> launchers = List.of(
                List.of(
                        "mpirun",
                        "OMPI_COMM_WORLD_RANK",
                        "OMPI_COMM_WORLD_SIZE",
                        "OMPI_COMM_WORLD_LOCAL_SIZE",
                        "PMIX_NAMESPACE"),
                List.of("mpirun", "PMI_RANK", "PMI_SIZE", "MPI_LOCALNRANKS", "SLURM_STEP_ID"),
                List.of("srun", "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", "", "SLURM_STEP_ID"));
        for (List<String> names : launchers) {
            int rank = number(environment, names.get(1), -1);
            int size = number(environment, names.get(2), 1);
            if (rank >= 0 && size > 1 && !(names.get(0).equals("srun") && isTypedInShell(environment))) {
                boolean oneHost = number(environment, names.get(3), size) == size
                        && number(environment, "SLURM_STEP_NUM_NODES", 1) == 1;
                String job = environment.containsKey(names.get(4))
                        ? environment.getOrDefault("SLURM_JOB_ID", "") + "." + environment.get(names.get(4))
                        : launcherOf(ProcessHandle.current(), names.get(1));
                return new JobStep(names.get(0), rank, size, job, oneHost);
            }
        }
        return null;
    }

    /** Whether this command was typed into the shell of {@code srun --pty}, which is one task of several that run no such command. */
    private static boolean isTypedInShell(Map<String, String> environment) {
        if (!environment.containsKey("SLURM_PTY_PORT")) {
            return false;
        }
        Optional<ProcessHandle.Info> task =
                ProcessHandle.of(number(environment, "SLURM_TASK_PID", 0)).map(ProcessHandle::info);
        return task.isEmpty()
                || (task.get().command().orElse("sh").endsWith("sh")
                        && Arrays.stream(task.get().arguments().orElse(new String[0]))
                                .allMatch(word -> word.startsWith("-")));
    }

    /** Names the nearest ancestor that is no part of a rank, as a wrapper script is. Only Linux tells which those are. */
    private static String launcherOf(ProcessHandle process, String rankVariable) {
        Optional<ProcessHandle> parent = process.parent();
        while (parent.isPresent() && hasVariable(parent.get(), rankVariable)) {
            parent = parent.get().parent();
        }
        return parent.map(launcher -> "" + launcher.pid()).orElse("");
    }

    private static boolean hasVariable(ProcessHandle process, String name) {
        try {
            String variables =
                    Files.readString(Path.of("/proc", "" + process.pid(), "environ"), StandardCharsets.ISO_8859_1);
            return ("\0" + variables).contains("\0" + name + "=");
        } catch (IOException hidden) {
            return false;
        }
    }

    private static int number(Map<String, String> environment, String name, int otherwise) {
        String value = environment.getOrDefault(name, "").strip();
        return value.matches("\\d{1,9}") ? Integer.parseInt(value) : otherwise;
    }
}
