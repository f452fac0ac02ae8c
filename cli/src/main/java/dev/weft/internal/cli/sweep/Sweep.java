package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.replicate.ReplicationCollector;
import dev.weft.internal.cli.replicate.ResultsDestination;
import dev.weft.internal.cli.replicate.Seeds;
import dev.weft.internal.cli.replicate.Study;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.cli.table.Scenario;
import dev.weft.internal.cli.table.StudyEstimates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Runs what the results file lacks, and then rounds of further seeds for as long as a precision is not reached. */
final class Sweep {
    /** An estimate from few values may ask for far too many, so a round at most doubles them. */
    private static final int MOST_GROWTH = 2;

    private final List<Scenario> scenarios;
    private final Shard shard;
    private final Study study;
    private final ReplicationCollector collector;
    private final ResultsDestination destination;

    /** The runs that had succeeded before this command, and those that it has tried. */
    private final Set<RunKey> settled = new HashSet<>();

    private int replications;

    Sweep(
            List<Scenario> scenarios,
            Shard shard,
            Study study,
            ReplicationCollector collector,
            ResultsDestination destination) {
        this.scenarios = scenarios;
        this.shard = shard;
        this.study = study;
        this.collector = collector;
        this.destination = destination;
        destination.rows().stream().filter(Row::succeeded).map(Row::key).forEach(settled::add);
    }

    /** Returns a line for each of {@code precisions} that was not reached within {@code most} replications. */
    List<String> run(Seeds least, List<Precision> precisions, int most) throws IOException, InterruptedException {
        for (Seeds seeds = least; ; ) {
            replications = seeds.count();
            study.run(shard.runs(scenarios, seeds).stream().filter(settled::add).toList());
            if (!collector.canGoOn()) {
                return List.of();
            }
            List<String> missed = new ArrayList<>();
            double shortfall = shortfall(seeds, precisions, most, missed);
            if (shortfall <= 1) {
                return missed;
            }
            int wanted = (int) Math.min(most, Math.ceil(replications * Math.min(shortfall, MOST_GROWTH)));
            seeds = new Seeds(least.first(), wanted);
            collector.remark(RunSummary.count(replications, "replication")
                    + " do not give the precision, so there will be " + wanted);
        }
    }

    /**
     * The largest among the precisions that may yet be reached. The others go into {@code missed}. Rows of later seeds, which a
     * resumed file may have, cannot end the rounds early, so that a sweep stops at the same seed however often it was killed.
     */
    private double shortfall(Seeds seeds, List<Precision> precisions, int most, List<String> missed) {
        List<Row> rows = destination.rows();
        StudyEstimates all = new StudyEstimates(rows);
        StudyEstimates soFar = new StudyEstimates(
                rows.stream().filter(row -> seeds.contains(row.seed())).toList());
        double worst = 0;
        for (Precision precision : precisions) {
            double shortfall = precision.shortfall(soFar, scenarios);
            shortfall = shortfall > 1 ? shortfall : precision.shortfall(all, scenarios);
            Optional<String> obstacle = precision.obstacle(soFar, scenarios);
            if (obstacle.isEmpty() && shortfall > 1 && seeds.count() >= most) {
                obstacle = Optional.of("the limit of " + RunSummary.count(most, "replication")
                        + " came first; see --max-replications");
            }
            if (obstacle.isPresent()) {
                missed.add(ResultLines.printable(
                        "the precision " + precision.text() + " is not reached: " + obstacle.get()));
            } else {
                worst = Math.max(worst, shortfall);
            }
        }
        return worst;
    }

    /** Those of the last round. */
    int replications() {
        return replications;
    }
}
