package dev.weft.internal.cli.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What all rows of one results file have in common.
 *
 * @param model the main class, a checksum of the code, and one of the fixed arguments and options, with a slash between
 *     them; empty in the file of {@code weft run}, which does not say
 */
public record StudyIdentity(List<String> parameters, String model) {
    /** That of {@code weft run}. */
    public static final StudyIdentity PLAIN = new StudyIdentity(List.of(), "");

    static final Pattern MODEL = Pattern.compile("[^/]+/\\p{XDigit}{8}/\\p{XDigit}{8}");

    public boolean isSweep() {
        return !model.isEmpty();
    }

    /** The place of a parameter, in any letter case, or -1. */
    public int indexOf(String parameter) {
        return lowerCase(parameters).indexOf(parameter.toLowerCase(Locale.ROOT));
    }

    /** Says why this study's rows cannot stand among those of {@code other}, as in "it has the parameters a, and not b". */
    public Optional<String> mismatch(StudyIdentity other) {
        if (isSweep() != other.isSweep()) {
            return Optional.of(
                    isSweep() ? "it is from weft sweep, and not from weft run" : "it is not from weft sweep");
        }
        if (!model.equalsIgnoreCase(other.model)) {
            String[] own = model.split("/", -1);
            String[] theirs = other.model.split("/", -1);
            if (!own[0].equalsIgnoreCase(theirs[0])) {
                return Optional.of("it is from another model: " + own[0] + ", and not " + theirs[0]);
            }
            return Optional.of(
                    own[1].equalsIgnoreCase(theirs[1])
                            ? "it is from the same model with other fixed arguments, properties, --ties, --approximate or --until"
                            : "it is from another model: the code of " + own[0] + " or of its class path differs");
        }
        boolean same = parameters.size() == other.parameters.size()
                && lowerCase(parameters).containsAll(lowerCase(other.parameters));
        return same
                ? Optional.empty()
                : Optional.of("it has other parameters: " + listed() + ", and not " + other.listed());
    }

    private String listed() {
        return parameters.isEmpty() ? "none" : String.join(", ", parameters);
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }
}
