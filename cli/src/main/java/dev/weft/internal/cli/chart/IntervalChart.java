package dev.weft.internal.cli.chart;

import dev.weft.internal.cli.table.Estimate;
import dev.weft.internal.cli.table.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Estimates with their intervals against one parameter, as SVG. Scenarios that agree in all other parameters form a series. */
final class IntervalChart {
    private static final double WIDTH = 500;
    private static final double LEFT = 68;
    private static final double RIGHT = 492;
    private static final double TOP = 10;
    private static final double BOTTOM = 230;
    private static final double CHARACTER_WIDTH = 7;
    private static final int SHORTEST_LABEL = 8;

    /** The colours of the style sheet. More series all get the first, and no legend. */
    private static final int COLOURS = 8;

    /** The distance between the series at one value, so that their intervals do not hide each other. */
    private static final double SERIES_GAP = 7;

    private final Map<Scenario, Estimate> estimates;
    private final int parameter;
    private final boolean marksZero;
    private final Levels levels;
    private final Axis axis;
    private final Map<String, List<Scenario>> series = new LinkedHashMap<>();

    /** Takes at least one scenario. One whose mean is not finite has its place on the axis, but no point. */
    IntervalChart(Map<Scenario, Estimate> estimates, int parameter, boolean marksZero) {
        this.estimates = estimates;
        this.parameter = parameter;
        this.marksZero = marksZero;
        levels = Levels.of(
                estimates.keySet().stream().map(this::value).distinct().toList());
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        estimates.forEach((scenario, estimate) -> {
            List<Scenario> own = series.computeIfAbsent(others(scenario), label -> new ArrayList<>());
            if (Double.isFinite(estimate.mean())) {
                own.add(scenario);
                range.accept(estimate.mean() - reach(estimate));
                range.accept(estimate.mean() + reach(estimate));
            }
        });
        if (marksZero || range.getCount() == 0) {
            range.accept(0);
        }
        axis = Axis.covering(range.getMin(), range.getMax());
    }

    void draw(Markup page, String caption) {
        page.add("<figure><figcaption>%s</figcaption>", caption);
        page.add("<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\">", WIDTH, BOTTOM + 44, caption);
        drawAxes(page);
        boolean coloured = series.size() <= COLOURS;
        int index = 0;
        for (List<Scenario> scenarios : series.values()) {
            page.add("<g class=\"c%s\">", coloured ? index : 0);
            drawSeries(page, scenarios, coloured ? SERIES_GAP * (index - (series.size() - 1) / 2.0) : 0);
            page.add("</g>");
            index++;
        }
        page.add("</svg><ul>");
        if (coloured && series.size() > 1) {
            List<String> labels = List.copyOf(series.keySet());
            labels.forEach(label -> page.add("<li class=\"c%s\">%s</li>", labels.indexOf(label), label));
        }
        page.add("</ul></figure>");
    }

    private void drawAxes(Markup page) {
        for (double tick : axis.ticks()) {
            String kind = marksZero && tick == 0 ? "zero" : "grid";
            page.add("<path class=\"%s\" d=\"M%s %sH%s\"/>", kind, LEFT, y(tick), RIGHT);
            page.add("<text x=\"%s\" y=\"%s\" text-anchor=\"end\">%s</text>", LEFT - 6, y(tick) + 4, Axis.label(tick));
        }
        int room =
                Math.max(SHORTEST_LABEL, (int) ((RIGHT - LEFT) / levels.shares().size() / CHARACTER_WIDTH) - 1);
        double free = 0;
        for (String value : levels.shares().keySet()) {
            String label = value.isEmpty()
                    ? "default"
                    : value.length() > room ? value.substring(0, room - 1) + "\u2026" : value;
            double halfWidth = CHARACTER_WIDTH * label.length() / 2;
            if (x(value) - halfWidth >= free) {
                page.add("<text x=\"%s\" y=\"%s\">%s</text>", x(value), BOTTOM + 18, label);
                free = x(value) + halfWidth + CHARACTER_WIDTH;
            }
        }
        List<String> parameters = estimates.keySet().iterator().next().parameters();
        page.add(
                "<text class=\"name\" x=\"%s\" y=\"%s\">%s</text>",
                (LEFT + RIGHT) / 2,
                BOTTOM + 38,
                (parameters.isEmpty() ? "" : parameters.get(parameter))
                        + (levels.logarithmic() ? " (logarithmic)" : ""));
    }

    private void drawSeries(Markup page, List<Scenario> scenarios, double offset) {
        if (levels.numeric()) {
            page.add(
                    "<polyline points=\"%s\"/>",
                    scenarios.stream()
                            .sorted(Comparator.comparingDouble(scenario -> x(value(scenario))))
                            .map(scenario -> String.format(
                                    Locale.ROOT,
                                    "%.1f,%.1f",
                                    x(value(scenario)) + offset,
                                    y(estimate(scenario).mean())))
                            .collect(Collectors.joining(" ")));
        }
        for (Scenario scenario : scenarios) {
            Estimate estimate = estimate(scenario);
            double x = x(value(scenario)) + offset;
            double low = y(estimate.mean() - reach(estimate));
            double high = y(estimate.mean() + reach(estimate));
            page.add("<g><title>%s: %s (%s)</title>", scenario, estimate.meanText(), estimate.intervalText());
            if (Double.isFinite(estimate.halfWidth())) {
                page.add("<path d=\"M%s %sh8m-4 0V%sm-4 0h8\"/>", x - 4, low, high);
            }
            // A hollow point has no interval, which is not the same as a narrow one.
            String kind = Double.isFinite(estimate.halfWidth()) ? "mean" : "lone";
            page.add("<circle class=\"%s\" cx=\"%s\" cy=\"%s\" r=\"3\"/></g>", kind, x, y(estimate.mean()));
        }
    }

    private Estimate estimate(Scenario scenario) {
        return Objects.requireNonNull(estimates.get(scenario));
    }

    private static double reach(Estimate estimate) {
        return Double.isFinite(estimate.halfWidth()) ? estimate.halfWidth() : 0;
    }

    private String value(Scenario scenario) {
        return scenario.values().isEmpty() ? "all runs" : scenario.values().get(parameter);
    }

    private String others(Scenario scenario) {
        List<String> values = new ArrayList<>(scenario.values());
        if (!values.isEmpty()) {
            values.set(parameter, "");
        }
        return new Scenario(0, scenario.parameters(), values).toString();
    }

    private double x(String value) {
        return LEFT + (RIGHT - LEFT) * levels.share(value);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * axis.share(value);
    }
}
