package dev.weft.internal.cli.chart;

import dev.weft.internal.cli.table.Estimate;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.cli.table.Scenario;
import dev.weft.internal.cli.table.StudyEstimates;
import dev.weft.internal.cli.table.StudyIdentity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One HTML file with no script, which draws each result against each parameter. */
public final class StudyPage {
    private static final int MOST_SCENARIOS = 1000;

    private final StudyIdentity identity;
    private final StudyEstimates study;
    private final List<String> cautions;
    private final List<Scenario> scenarios;

    public StudyPage(StudyIdentity identity, StudyEstimates study, List<String> cautions) {
        this.identity = identity;
        this.study = study;
        this.cautions = cautions;
        scenarios = study.scenarios().stream().limit(MOST_SCENARIOS).toList();
    }

    /** Returns whether the page is written. Either way {@code remarks} hears of it. */
    public boolean save(Path file, Consumer<String> remarks) {
        try (InputStream in = Objects.requireNonNull(StudyPage.class.getResourceAsStream("study.html"))) {
            String frame = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            Files.write(file, frame.replace("<!-- body -->", body()).getBytes(StandardCharsets.UTF_8));
            remarks.accept("the report is " + file);
            return true;
        } catch (IOException failure) {
            remarks.accept("cannot write the report: " + failure.getMessage());
            return false;
        }
    }

    private String body() {
        Markup page = new Markup();
        page.add("<h1>%s</h1>", identity.isSweep() ? identity.model().split("/", -1)[0] : "Replications");
        page.add("<p>%s. Each bar is a 95%% confidence interval.</p>", study.extent());
        cautions.forEach(caution -> page.add("<p class=\"caution\">%s</p>", caution));
        List<String> names = study.names();
        if (names.isEmpty()) {
            page.add("<p class=\"caution\">no run has results: a model gives them with Results.record</p>");
        } else if (names.size() > ResultLines.MOST_NAMES || study.scenarios().size() > MOST_SCENARIOS) {
            page.add(
                    "<p class=\"caution\">only the first %s results and %s scenarios are shown</p>",
                    Math.min(names.size(), ResultLines.MOST_NAMES), scenarios.size());
        }
        names.stream().limit(ResultLines.MOST_NAMES).forEach(name -> {
            page.add("<h2>%s</h2><div class=\"charts\">", name);
            addCharts(page, name);
            page.add("</div>");
            addTable(page, name);
        });
        return page.toString();
    }

    private void addCharts(Markup page, String name) {
        Map<Scenario, Estimate> means = new LinkedHashMap<>();
        Map<Scenario, Estimate> differences = new LinkedHashMap<>();
        for (Scenario scenario : scenarios) {
            means.put(scenario, study.mean(scenario, name));
            differences.put(scenario, study.difference(scenario, name));
        }
        if (scenarios.size() == 1) {
            new IntervalChart(means, 0, false).draw(page, "Mean");
        }
        IntStream.range(0, study.parameters().size()).filter(this::varies).forEach(parameter -> {
            new IntervalChart(means, parameter, false)
                    .draw(page, "Mean, by " + study.parameters().get(parameter));
            new IntervalChart(differences, parameter, true).draw(page, "Paired difference from " + scenarios.get(0));
        });
    }

    private boolean varies(int parameter) {
        String first = scenarios.get(0).values().get(parameter);
        return scenarios.stream()
                .anyMatch(other -> !other.values().get(parameter).equals(first));
    }

    private void addTable(Markup page, String name) {
        page.add("<div class=\"table\"><table>");
        String tag = "th";
        for (List<String> cells : ResultLines.comparison(study, name, MOST_SCENARIOS)) {
            page.add("<tr>");
            for (int column = 0; column < cells.size(); column++) {
                String kind = ResultLines.isNumber(column - study.parameters().size()) ? "number" : "text";
                page.add("<%s class=\"%s\">%s</%s>", tag, kind, cells.get(column), tag);
            }
            page.add("</tr>");
            tag = "td";
        }
        page.add("</table></div>");
    }
}
