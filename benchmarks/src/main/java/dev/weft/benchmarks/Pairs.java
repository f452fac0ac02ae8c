package dev.weft.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Compares a subject with baselines. They take turns, in an order that is reversed from round to round. */
record Pairs(int rounds, Table table) {
    private static final List<String> HEADS =
            List.of("case", "unit", "A", "median (range)", "B", "median (range)", "A / B");

    void rates(String name, Contender subject, Contender... baselines) {
        compare(name, "M events/s", outcome -> outcome.rate() / 1e6, subject, baselines);
    }

    /** Prints a row for each baseline, and returns the measurements by side and round, the subject's first. */
    double[][] compare(
            String name, String unit, ToDoubleFunction<Outcome> measure, Contender subject, Contender... baselines) {
        List<Contender> sides =
                Stream.concat(Stream.of(subject), Stream.of(baselines)).toList();
        double[][] values = new double[sides.size()][rounds];
        List<String> expected = List.of();
        for (int round = 0; round < rounds; round++) {
            for (int turn = 0; turn < sides.size(); turn++) {
                int index = round % 2 == 0 ? turn : sides.size() - 1 - turn;
                Contender side = sides.get(index);
                Outcome outcome = side.run();
                if (round == 0 && turn == 0) {
                    expected = outcome.result();
                } else if (side.printsResult() && !outcome.result().equals(expected)) {
                    throw new IllegalStateException(side.label() + " printed " + outcome.result() + ", but "
                            + subject.label() + " printed " + expected);
                }
                values[index][round] = measure.applyAsDouble(outcome);
            }
        }
        for (int index = 1; index < sides.size(); index++) {
            table.row(
                    HEADS,
                    List.of(
                            name,
                            unit,
                            subject.label(),
                            Spread.of(values[0]).text(),
                            sides.get(index).label(),
                            Spread.of(values[index]).text(),
                            Spread.ofRatios(values[0], values[index]).text()));
        }
        return values;
    }

    /** Runs each candidate once, and returns them with the fastest first. The rates go to standard error. */
    static <T> List<T> rank(String name, List<T> candidates, Function<T, Contender> trial) {
        Map<T, Double> rates = new HashMap<>();
        for (T candidate : candidates) {
            Contender contender = trial.apply(candidate);
            double rate = contender.run().rate();
            rates.put(candidate, rate);
            System.err.println(
                    name + ": trial of " + contender.label() + Table.number(": %.3f M events/s", rate / 1e6));
        }
        return rates.entrySet().stream()
                .sorted(Map.Entry.<T, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}
