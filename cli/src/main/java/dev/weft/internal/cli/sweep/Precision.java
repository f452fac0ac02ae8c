package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.table.CsvText;
import dev.weft.internal.cli.table.Estimate;
import dev.weft.internal.cli.table.Scenario;
import dev.weft.internal.cli.table.StudyEstimates;
import java.util.List;
import java.util.Optional;

/**
 * How far the 95% interval of a result's mean may reach to either side, in every scenario.
 *
 * @param relative whether {@code bound} is a share of the mean
 */
record Precision(String name, double bound, boolean relative, String text) {
    /** Fewer values often lie close together by chance. */
    private static final int LEAST_VALUES = 5;

    /** Reads {@code NAME=0.5} or {@code NAME=2%}. */
    static Precision parse(String text) {
        int equals = text.lastIndexOf('=');
        String name = text.substring(0, Math.max(0, equals)).strip();
        String amount = text.substring(equals + 1).strip();
        boolean relative = amount.endsWith("%");
        String number =
                amount.substring(0, amount.length() - (relative ? 1 : 0)).strip();
        double bound = CsvText.NUMBER.matcher(number).matches() ? Double.parseDouble(number) : 0;
        if (name.isEmpty() || bound <= 0 || Double.isInfinite(bound)) {
            throw new UsageException(
                    "bad value '" + text
                            + "' for --precision: expected a result's name and a half-width above 0, as in wait=0.5 or wait=2%");
        }
        return new Precision(name, relative ? bound / 100 : bound, relative, text);
    }

    /** Says why no number of replications would do. */
    Optional<String> obstacle(StudyEstimates study, List<Scenario> scenarios) {
        if (!study.names().contains(name)) {
            return Optional.of("no run has a result '" + name + "'"
                    + (study.names().isEmpty()
                            ? ""
                            : ", only "
                                    + String.join(
                                            ", ",
                                            study.names().stream().limit(20).toList())));
        }
        return scenarios.stream()
                .filter(scenario -> !Double.isFinite(study.mean(scenario, name).mean()))
                .findFirst()
                .map(scenario -> "with " + scenario + " it has no finite mean");
    }

    /** By what factor the replications must grow, as a half-width falls with their root. At most 1 once the precision is reached. */
    double shortfall(StudyEstimates study, List<Scenario> scenarios) {
        double worst = 0;
        for (Scenario scenario : scenarios) {
            Estimate estimate = study.mean(scenario, name);
            double allowed = relative ? bound * Math.abs(estimate.mean()) : bound;
            double ratio = estimate.halfWidth() == 0 ? 0 : estimate.halfWidth() / allowed;
            worst = Math.max(worst, (double) LEAST_VALUES / estimate.count());
            worst = Math.max(worst, Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio * ratio);
        }
        return worst;
    }
}
