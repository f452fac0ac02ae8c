package dev.weft.internal.maven;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;

/** The dependencies that a project asks to have woven. */
final class Libraries {
    private static final String TOOLKIT = "dev.weft:weft-toolkit";

    private final List<String> patterns;
    private final Set<String> unused;

    Libraries(List<String> given) throws MojoFailureException {
        // Maven reads an empty element as null.
        patterns = given.stream().filter(Objects::nonNull).map(String::strip).toList();
        unused = new LinkedHashSet<>(patterns);
        for (String pattern : patterns) {
            if (!pattern.matches("[\\w.*-]+:[\\w.*-]+")) {
                throw new MojoFailureException("bad library '" + pattern + "': expected groupId:artifactId");
            }
        }
    }

    /** Takes {@code groupId:artifactId}. */
    boolean includes(String dependency) {
        List<String> matching = patterns.stream()
                .filter(pattern -> dependency.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q")))
                .toList();
        matching.forEach(unused::remove);
        return !matching.isEmpty() || dependency.equals(TOOLKIT);
    }

    /** The patterns that have matched nothing so far. */
    Set<String> unused() {
        return unused;
    }
}
