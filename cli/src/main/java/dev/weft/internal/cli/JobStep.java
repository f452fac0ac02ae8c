package dev.weft.internal.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code mpirun} or Slurm's {@code srun} tells each of the processes that it starts.
 *
 * @param job tells this start from others on the machine
 * @param oneHost whether nothing says that the ranks are on several hosts
 */
record JobStep(String launcher, int rank, int size, String job, boolean oneHost) {
    /** Returns null unless this process is one of several. An MPI launcher inside a Slurm job knows better than Slurm. */
    static @Nullable JobStep of(Map<String, String> environment) {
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
            if (rank >= 0 && size > 1) {
                boolean oneHost = number(environment, names.get(3), size) == size
                        && number(environment, "SLURM_STEP_NUM_NODES", 1) == 1;
                String job = environment.containsKey(names.get(4))
                        ? environment.getOrDefault("SLURM_JOB_ID", "") + "." + environment.get(names.get(4))
                        : ProcessHandle.current()
                                .parent()
                                .map(parent -> "" + parent.pid())
                                .orElse("");
                return new JobStep(names.get(0), rank, size, job, oneHost);
            }
        }
        return null;
    }

    private static int number(Map<String, String> environment, String name, int otherwise) {
        String value = environment.getOrDefault(name, "").strip();
        return value.matches("\\d{1,9}") ? Integer.parseInt(value) : otherwise;
    }
}
