package dev.weft.internal.agent;

import dev.weft.hooks.Barriers;
import dev.weft.internal.classes.Untouched;
import dev.weft.internal.jdk.WovenClasses;
import dev.weft.internal.options.Options;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.matcher.BooleanMatcher;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.matcher.StringMatcher;

/** Decides by a class's internal name whether it is woven, and whether it is tracked. */
final class Selection {
    /** The tools whose code runs while classes load. */
    private static final List<String> TOOLS =
            List.of("org/jacoco/agent/", "com/vladium/emma/rt/", "org/jboss/byteman/", "com/intellij/rt/");

    /** A jar of Weft's that comes before the agent's calls its library by the real name, and must not pass barriers. */
    private final boolean runtimeIsApart = isApart(Barriers.class);

    private final boolean instrumenterIsApart = isApart(Untouched.class);
    private final Set<String> loadedBefore = new HashSet<>();
    private final ElementMatcher<String> tools;
    private final ElementMatcher<String> included;
    private final ElementMatcher<String> excluded;

    /** @param loaded the classes that the JVM has already, which it is too late to weave */
    Selection(Options options, Class<?>[] loaded) {
        for (Class<?> type : loaded) {
            if (!WovenClasses.isJdk(type)) {
                loadedBefore.add(type.getName().replace('.', '/'));
            }
        }
        tools = anyOf(TOOLS, StringMatcher.Mode.STARTS_WITH);
        included = options.include().isEmpty() ? BooleanMatcher.of(true) : matching(options.include());
        excluded = matching(options.exclude());
    }

    private static boolean isApart(Class<?> type) {
        return !Objects.equals(type.getProtectionDomain(), Selection.class.getProtectionDomain());
    }

    /** A pattern that names a class covers the classes nested in it too. */
    private static ElementMatcher<String> matching(List<String> patterns) {
        List<String> expressions = new ArrayList<>();
        for (String pattern : patterns) {
            expressions.add("\\Q" + pattern.replace('.', '/').replace("*", "\\E.*\\Q") + "\\E(\\$.*)?");
        }
        return anyOf(expressions, StringMatcher.Mode.MATCHES);
    }

    private static ElementMatcher<String> anyOf(List<String> values, StringMatcher.Mode mode) {
        List<ElementMatcher<? super String>> matchers = new ArrayList<>();
        for (String value : values) {
            matchers.add(new StringMatcher(value, mode));
        }
        return new ElementMatcher.Junction.Disjunction<>(matchers);
    }

    boolean staysUnwoven(String name) {
        return Untouched.isJdk(name)
                || Untouched.isWefts(name)
                || tools.matches(name)
                || Untouched.isOf("net", "bytebuddy", name)
                || (runtimeIsApart && Untouched.isAgrona(name))
                || (instrumenterIsApart && Untouched.isAsm(name))
                || loadedBefore.contains(name);
    }

    /** Whether an event that calls the class must run alone. */
    boolean excludes(String name) {
        return !included.matches(name) || excluded.matches(name);
    }
}
