package dev.weft.internal.cli.chart;

import dev.weft.internal.cli.table.CsvText;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of one parameter, along an axis.
 *
 * @param shares where each value lies, from 0 to 1, in that order
 * @param numeric whether the distances mean something, so that a line may join the points
 */
record Levels(Map<String, Double> shares, boolean numeric, boolean logarithmic) {
    /** Numbers that span this factor are drawn on a logarithmic scale, if their middle one lies nearer its middle. */
    private static final double WIDE = 30;

    private static final double MARGIN = 0.08;

    /** Takes distinct values. Unless all are numbers, they keep their order and lie evenly. */
    static Levels of(List<String> values) {
        Map<String, Double> shares = new LinkedHashMap<>();
        double[] numbers = values.stream()
                .filter(value -> CsvText.NUMBER.matcher(value).matches())
                .mapToDouble(Double::parseDouble)
                .filter(number -> Math.abs(number) < Double.MAX_VALUE / 2)
                .map(number -> number + 0.0)
                .distinct()
                .sorted()
                .toArray();
        if (numbers.length < Math.max(2, values.size())) {
            values.forEach(value -> shares.put(value, (shares.size() + 0.5) / values.size()));
            return new Levels(shares, false, false);
        }
        double least = numbers[0];
        double most = numbers[numbers.length - 1];
        double middle = numbers[(numbers.length - 1) / 2];
        boolean logarithmic = numbers.length > 2 && least > 0 && most > WIDE * least && middle < most / 5;
        double[] places = logarithmic ? Arrays.stream(numbers).map(Math::log).toArray() : numbers;
        List<String> sorted = values.stream()
                .sorted(Comparator.comparingDouble(Double::parseDouble))
                .toList();
        for (int i = 0; i < places.length; i++) {
            double share = (places[i] - places[0]) / (places[places.length - 1] - places[0]);
            shares.put(sorted.get(i), MARGIN + (1 - 2 * MARGIN) * share);
        }
        return new Levels(shares, true, logarithmic);
    }

    double share(String value) {
        return shares.getOrDefault(value, 0.5);
    }
}
