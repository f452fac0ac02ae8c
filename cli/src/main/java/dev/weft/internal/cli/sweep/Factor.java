package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.replicate.Seeds;
import dev.weft.internal.cli.table.CsvText;
import dev.weft.internal.cli.table.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Parameters that vary together: one of {@code --vary}, or all those of {@code --scenarios}.
 *
 * @param levels each has a value for each parameter
 */
record Factor(List<String> parameters, List<List<String>> levels) {
    /** Reads {@code NAME=A,B,C}. */
    static Factor parse(String text) {
        String[] nameAndValues = text.split("=", 2);
        if (nameAndValues.length < 2) {
            throw bad(text, "expected NAME=A,B,C");
        }
        String name = nameAndValues[0].strip();
        faultOfName(name).ifPresent(fault -> {
            throw bad(text, fault);
        });
        List<String> values = Arrays.stream(nameAndValues[1].split(",", -1))
                .map(String::strip)
                .toList();
        Set<String> seen = new HashSet<>();
        for (String value : values) {
            if (value.isEmpty() || hasControl(value)) {
                throw bad(text, "a value is empty, or has a control character");
            } else if (!seen.add(value)) {
                throw bad(text, "it has " + value + " twice");
            }
        }
        return new Factor(List.of(name), values.stream().map(List::of).toList());
    }

    /** Says why a parameter cannot have this name. */
    static Optional<String> faultOfName(String name) {
        if (name.isEmpty()
                || name.contains("=")
                || hasControl(name)
                || CsvText.NUMBER.matcher(name).matches()) {
            return Optional.of("'" + name + "' is no name for a parameter");
        } else if (name.equalsIgnoreCase("seed")) {
            return Optional.of("the seed is no parameter: --seed and --replications give the seeds");
        }
        return CsvText.RESERVED.contains(name.toLowerCase(Locale.ROOT))
                ? Optional.of("the results have a column " + name + " of their own, so no parameter can have that name")
                : Optional.empty();
    }

    static boolean hasControl(String text) {
        return text.chars().anyMatch(Character::isISOControl);
    }

    /**
     * Returns every combination, with the last factor changing fastest.
     *
     * @param fixedArguments what the model is passed in every run
     */
    static List<Scenario> cross(List<Factor> factors, List<String> fixedArguments) {
        List<String> parameters =
                factors.stream().flatMap(factor -> factor.parameters.stream()).toList();
        checkDistinct(parameters, fixedArguments);
        List<List<String>> combinations = List.of(List.of());
        for (Factor factor : factors) {
            if ((long) combinations.size() * factor.levels.size() > Seeds.MOST) {
                throw new UsageException("the sweep has more scenarios than the limit of 1,000,000 runs");
            }
            combinations = combinations.stream()
                    .flatMap(values -> factor.levels.stream()
                            .map(level -> Stream.concat(values.stream(), level.stream())
                                    .toList()))
                    .toList();
        }
        List<Scenario> scenarios = new ArrayList<>();
        combinations.forEach(values -> scenarios.add(new Scenario(scenarios.size() + 1, parameters, values)));
        return scenarios;
    }

    private static void checkDistinct(List<String> parameters, List<String> fixedArguments) {
        Set<String> seen = new HashSet<>();
        for (String name : parameters) {
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new UsageException(
                        "the parameter " + name + " is varied twice: give all its values in one place");
            }
            for (String argument : fixedArguments) {
                if (argument.regionMatches(true, 0, name + "=", 0, name.length() + 1)) {
                    throw new UsageException("the parameter " + name + " is varied, and also fixed by " + argument);
                }
            }
        }
    }

    private static UsageException bad(String text, String cause) {
        return new UsageException("bad value '" + text + "' for --vary: " + cause);
    }
}
