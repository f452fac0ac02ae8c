package dev.weft.internal.cli.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What the rows of a study say: each scenario's means, and how they differ from the first scenario's. */
public final class StudyEstimates {
    private final List<Row> rows;
    private final Map<Scenario, Map<Long, Row>> byScenario = new LinkedHashMap<>();

    /** Takes rows in the order of their keys. */
    public StudyEstimates(List<Row> rows) {
        this.rows = rows;
        for (Row row : rows) {
            byScenario
                    .computeIfAbsent(row.scenario(), scenario -> new LinkedHashMap<>())
                    .put(row.seed(), row);
        }
    }

    public List<Row> rows() {
        return rows;
    }

    public List<Scenario> scenarios() {
        return List.copyOf(byScenario.keySet());
    }

    public List<String> parameters() {
        return rows.isEmpty() ? List.of() : rows.get(0).scenario().parameters();
    }

    public List<String> names() {
        return Row.names(rows);
    }

    public Estimate mean(Scenario scenario, String name) {
        return Estimate.of(rowsOf(scenario).values().stream()
                .mapToDouble(row -> row.value(name))
                .toArray());
    }

    /** The scenario less the first, seed by seed, over the seeds for which both have a value. */
    public Estimate difference(Scenario scenario, String name) {
        Map<Long, Row> first = rowsOf(rows.get(0).scenario());
        return Estimate.of(rowsOf(scenario).values().stream()
                .mapToDouble(row -> {
                    Row partner = first.get(row.seed());
                    return partner == null ? Double.NaN : row.value(name) - partner.value(name);
                })
                .toArray());
    }

    /** As in "30 runs of 3 scenarios, with 10 seeds". */
    public String extent() {
        return count(rows.size(), "run") + " of " + count(byScenario.size(), "scenario") + ", with "
                + count(seeds().size(), "seed");
    }

    /** Names the runs that failed, and those that some scenario has and another lacks, as when a shard is left out. */
    public List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        List<Row> failed = rows.stream().filter(row -> !row.succeeded()).toList();
        if (!failed.isEmpty()) {
            gaps.add(ResultLines.printable(count(failed.size(), "run") + " failed, the first with "
                    + failed.get(0).key() + ": " + failed.get(0).failure()));
        }
        List<Long> seeds = seeds();
        byScenario.entrySet().stream()
                .filter(scenario -> scenario.getValue().size() < seeds.size())
                .findFirst()
                .flatMap(scenario -> seeds.stream()
                        .filter(seed -> !scenario.getValue().containsKey(seed))
                        .findFirst()
                        .map(seed -> new RunKey(scenario.getKey(), seed)))
                .ifPresent(first -> gaps.add(
                        "the study lacks " + count((long) seeds.size() * byScenario.size() - rows.size(), "run")
                                + ", the first with " + first));
        return gaps;
    }

    private List<Long> seeds() {
        return rows.stream().map(Row::seed).distinct().sorted().toList();
    }

    private static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** What would make a reader trust the figures more than they deserve. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        List<Row> measured =
                rows.stream().filter(row -> !row.results().isEmpty()).toList();
        if (allAlike(
                measured.stream().collect(Collectors.groupingBy(Row::scenario)).values())) {
            cautions.add("every seed gave the same results, so the intervals say nothing about chance");
        }
        for (int parameter = 0; parameter < parameters().size(); parameter++) {
            Map<List<Object>, List<Row>> allElseEqual = new HashMap<>();
            for (Row row : measured) {
                allElseEqual
                        .computeIfAbsent(
                                List.of(row.seed(), row.scenario().valuesBeside(parameter)), key -> new ArrayList<>())
                        .add(row);
            }
            if (allAlike(allElseEqual.values())) {
                String name = ResultLines.printable(parameters().get(parameter));
                cautions.add("no result changes with " + name + ": does the model read the argument " + name + "=?");
            }
        }
        return cautions;
    }

    /** Whether there is something to compare, and the rows of each group agree. */
    private static boolean allAlike(Collection<List<Row>> groups) {
        return groups.stream().anyMatch(group -> group.size() > 1)
                && groups.stream().allMatch(group -> group.stream().allMatch(group.get(0)::agreesWith));
    }

    private Map<Long, Row> rowsOf(Scenario scenario) {
        return byScenario.getOrDefault(scenario, Map.of());
    }
}
