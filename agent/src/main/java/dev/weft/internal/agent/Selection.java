package dev.weft.internal.agent;

import dev.weft.hooks.Barriers;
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
    /** Weft, the JDK's generated classes, and the tools whose code runs while classes load. */
    private static final List<String> UNTOUCHED = List.of(
            "dev/weft/internal/",
            "dev/weft/hooks/",
            "dev/weft/twin/",
            "jdk/internal/",
            "org/jacoco/agent/",
            "com/vladium/emma/rt/",
            "org/jboss/byteman/",
            unrelocated("net", "bytebuddy"),
            "com/intellij/rt/");

    private final Set<String> jdkPackages = new HashSet<>();
    private final Set<String> loadedBefore = new HashSet<>();
    private final ElementMatcher<String> untouched;
    private final ElementMatcher<String> included;
    private final ElementMatcher<String> excluded;

    /** @param loaded the classes that the JVM has already, which it is too late to weave */
    Selection(Options options, Class<?>[] loaded) {
        for (Class<?> type : loaded) {
            if (!WovenClasses.isJdk(type)) {
                loadedBefore.add(type.getName().replace('.', '/'));
            }
        }
        for (Module module : ModuleLayer.boot().modules()) {
            if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
                jdkPackages.addAll(module.getPackages());
            }
        }
        List<String> prefixes = new ArrayList<>(UNTOUCHED);
        if (runtimeIsApart()) {
            // That kernel calls the library by its real name, and must not pass barriers itself.
            prefixes.add(unrelocated("org", "agrona"));
        }
        untouched = anyOf(prefixes, StringMatcher.Mode.STARTS_WITH);
        included = options.include().isEmpty() ? BooleanMatcher.of(true) : matching(options.include());
        excluded = matching(options.exclude());
    }

    /** Packaging renames the agent's own libraries wherever they are named, also in string constants. */
    private static String unrelocated(String domain, String library) {
        return domain + "/" + library + "/";
    }

    /** Whether the weft-runtime jar comes before the agent's on the class path, as it does for a Maven project. */
    private static boolean runtimeIsApart() {
        return !Objects.equals(Barriers.class.getProtectionDomain(), Selection.class.getProtectionDomain());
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
        String packageName =
                name.substring(0, Math.max(0, name.lastIndexOf('/'))).replace('/', '.');
        return jdkPackages.contains(packageName)
                || packageName.equals("dev.weft")
                || untouched.matches(name)
                || loadedBefore.contains(name);
    }

    /** Whether an event that calls the class must run alone. */
    boolean excludes(String name) {
        return !included.matches(name) || excluded.matches(name);
    }
}
