package dev.weft.internal.cli.table;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A value for each parameter of a sweep.
 *
 * @param number its place in the sweep, from 1
 * @param values an empty one leaves that parameter to the model
 */
public record Scenario(int number, List<String> parameters, List<String> values) {
    /** The one scenario of a study that varies nothing. */
    public static final Scenario ONLY = new Scenario(1, List.of(), List.of());

    /** What the model is passed, as in {@code load=0.8}. */
    public List<String> arguments() {
        return IntStream.range(0, values.size())
                .filter(i -> !values.get(i).isEmpty())
                .mapToObj(i -> parameters.get(i) + "=" + values.get(i))
                .toList();
    }

    /** The values of all parameters but one. */
    public List<String> valuesBeside(int parameter) {
        return IntStream.range(0, values.size())
                .filter(i -> i != parameter)
                .mapToObj(values::get)
                .toList();
    }

    @Override
    public String toString() {
        List<String> arguments = arguments();
        return arguments.isEmpty() ? "the defaults" : ResultLines.printable(String.join(" ", arguments));
    }
}
