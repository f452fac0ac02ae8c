package dev.weft.internal.agent;

import dev.weft.hooks.Barriers;
import dev.weft.internal.classes.Untouched;
import dev.weft.internal.options.Options;
import dev.weft.internal.types.WovenClasses;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides by a class's internal name whether it is woven, and whether it is tracked. */
final class Selection {
    /** The tools whose code runs while classes load. */
    private static final List<String> TOOLS =
            List.of("org/jacoco/agent/", "com/vladium/emma/rt/", "org/jboss/byteman/", "com/intellij/rt/");

    /** A jar of Weft's that comes before the agent's calls its library by the real name, and must not pass barriers. */
    private final boolean runtimeIsApart = isApart(Barriers.class);

    private final boolean instrumenterIsApart = isApart(Untouched.class);
    private final Set<String> loadedBefore = new HashSet<>();

    // Null with no patterns, which spares most runs the loading of regular expressions.
    private final @Nullable Pattern included;
    private final @Nullable Pattern excluded;

    /** @param loaded the classes that the JVM has already, which it is too late to weave */
    Selection(Options options, Class<?>[] loaded) {
        for (Class<?> type : loaded) {
            if (!WovenClasses.isJdk(type)) {
                loadedBefore.add(type.getName().replace('.', '/'));
            }
        }
        included = options.include().isEmpty() ? null : matching(options.include());
        excluded = options.exclude().isEmpty() ? null : matching(options.exclude());
    }

    private static boolean isApart(Class<?> type) {
        return !Objects.equals(type.getProtectionDomain(), Selection.class.getProtectionDomain());
    }

    /** A pattern that names a class covers the classes nested in it too. */
    private static Pattern matching(List<String> patterns) {
        StringJoiner choices = new StringJoiner("|", "(", ")(\\$.*)?");
        for (String pattern : patterns) {
            choices.add("\\Q" + pattern.replace('.', '/').replace("*", "\\E.*\\Q") + "\\E");
        }
        return Pattern.compile(choices.toString());
    }

    private static boolean isTools(String name) {
        for (String tool : TOOLS) {
            if (name.startsWith(tool)) {
                return true;
            }
        }
        return false;
    }

    boolean staysUnwoven(String name) {
        return Untouched.isJdk(name)
                || Untouched.isWefts(name)
                || isTools(name)
                || Untouched.isLogging(name)
                || Untouched.isOf("net", "bytebuddy", name)
                || (runtimeIsApart && Untouched.isAgrona(name))
                || (instrumenterIsApart && Untouched.isAsm(name))
                || loadedBefore.contains(name);
    }

    /** Whether an event that calls the class must run alone. */
    boolean excludes(String name) {
        return (included != null && !included.matcher(name).matches())
                || (excluded != null && excluded.matcher(name).matches());
    }
}
