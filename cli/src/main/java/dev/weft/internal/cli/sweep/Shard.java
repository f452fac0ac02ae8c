package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.cluster.JobStep;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.replicate.Seeds;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.cli.table.Scenario;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Part {@code number} of {@code count} of a sweep's runs.
 *
 * @param automatic whether a launcher gave the numbers, so that all parts have the same command line
 */
record Shard(int number, int count, boolean automatic) {
    static final Shard WHOLE = new Shard(1, 1, false);

    private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

    /** Part 0 is part N, so that ranks from 0 and array indices from 1 both cover the sweep. */
    static Shard parse(String text, Map<String, String> environment) {
        if (text.strip().equalsIgnoreCase("auto")) {
            JobStep step = JobStep.of(environment);
            if (step == null) {
                throw new UsageException("--shard auto needs mpirun or srun to start several processes; else give I/N");
            }
            return new Shard(step.rank() + 1, step.size(), true);
        }
        Matcher form = FORM.matcher(text);
        int count = form.matches() ? Integer.parseInt(form.group(2)) : 0;
        int number = count == 0 ? 0 : Integer.parseInt(form.group(1));
        if (count == 0 || number > count) {
            throw new UsageException("bad value '" + text + "' for --shard: expected I/N with I from 1 to N, or auto");
        }
        return new Shard(number == 0 ? count : number, count, false);
    }

    /**
     * Returns this part's runs seed by seed, so that a study which stops early has whole pairs. The runs are dealt out in turn.
     * Whenever the deal would repeat itself it starts one scenario further on, or a part might get only the slowest scenario. More
     * seeds move no run to another part.
     */
    List<RunKey> runs(List<Scenario> scenarios, Seeds seeds) {
        int size = scenarios.size();
        List<RunKey> runs = new ArrayList<>();
        for (int replication = 0; replication < seeds.count(); replication++) {
            long shift = (long) replication * size / leastCommonMultiple(size, count);
            for (int i = 0; i < size; i++) {
                if (((long) replication * size + (i + shift) % size) % count == number - 1) {
                    runs.add(new RunKey(scenarios.get(i), seeds.first() + replication));
                }
            }
        }
        return runs;
    }

    private static long leastCommonMultiple(int one, int other) {
        return (long) one
                * other
                / BigInteger.valueOf(one).gcd(BigInteger.valueOf(other)).longValue();
    }
}
