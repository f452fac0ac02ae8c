package dev.weft.internal.classes;

import java.util.HashSet;
import java.util.Set;

/** The classes that are never woven, by internal name. */
public final class Untouched {
    private static final String WEFT = "dev/weft/";
    private static final Set<String> JDK_PACKAGES = new HashSet<>();

    static {
        for (Module module : ModuleLayer.boot().modules()) {
            if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
                JDK_PACKAGES.addAll(module.getPackages());
            }
        }
    }

    private Untouched() {}

    /** Includes the classes that the JDK generates. */
    public static boolean isJdk(String name) {
        return name.startsWith("java/")
                || name.startsWith("jdk/internal/")
                || JDK_PACKAGES.contains(
                        name.substring(0, Math.max(0, name.lastIndexOf('/'))).replace('/', '.'));
    }

    /** The toolkit and the samples do not count: they are woven like a model. */
    public static boolean isWefts(String name) {
        return name.startsWith(WEFT)
                && (name.indexOf('/', WEFT.length()) < 0
                        || name.startsWith("internal/", WEFT.length())
                        || name.startsWith("hooks/", WEFT.length())
                        || name.startsWith("twin/", WEFT.length()));
    }

    /** Whether the class is of a logging library. Events only ask those which levels are enabled, and their lines are deferred. */
    public static boolean isLogging(String name) {
        return name.startsWith("org/slf4j/")
                || name.startsWith("ch/qos/logback/")
                || name.startsWith("org/apache/logging/");
    }

    /** Whether the class is of the library that the runtime's own jar calls. */
    public static boolean isAgrona(String name) {
        return isOf("org", "agrona", name);
    }

    /** Whether the class is of the library that the instrumenter's own jar calls. */
    public static boolean isAsm(String name) {
        return isOf("org", "objectweb/asm", name);
    }

    /** The name comes in parts, because packaging renames the agent's libraries in string constants too. */
    public static boolean isOf(String domain, String library, String name) {
        return name.startsWith(domain) && name.startsWith("/" + library + "/", domain.length());
    }
}
