package dev.weft.internal.twin;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of all twins: those copied from the JDK, and those made from templates. */
public final class TwinNames {
    public static final String RANDOM = Family.PACKAGE + "Random";
    public static final String THREAD_LOCAL = Family.PACKAGE + "ThreadLocal";
    static final String OBJECT = Family.PACKAGE + "Object";

    private TwinNames() {}

    public static boolean isTwin(String name) {
        return name.startsWith(Family.PACKAGE);
    }

    /** Returns the twins that a class file names as classes or in descriptors. Among them may be texts that only look like one. */
    public static Set<String> namedIn(byte[] classFile) {
        String text = new String(classFile, StandardCharsets.ISO_8859_1);
        Set<String> names = new HashSet<>();
        for (int start = text.indexOf(Family.PACKAGE); start >= 0; start = text.indexOf(Family.PACKAGE, start + 1)) {
            // A name ends with a descriptor's semicolon, a signature's bracket, or the tag of the next constant.
            int end = start + Family.PACKAGE.length();
            while (text.charAt(end) > ' ' && text.charAt(end) != ';' && text.charAt(end) != '<') {
                end++;
            }
            names.add(text.substring(start, end));
        }
        return names;
    }

    /** Whether the real class has an identity hash code, which its twin must make repeatable. */
    public static boolean hashesIdentity(String twin) {
        return twin.equals(RANDOM) || twin.equals(OBJECT) || twin.equals(THREAD_LOCAL);
    }

    /** Returns the twin that replaces {@code extends X} in model code, or null. */
    public static @Nullable String forExtends(@Nullable String real) {
        if ("java/lang/ThreadLocal".equals(real)) {
            return THREAD_LOCAL;
        } else if (real == null || !real.startsWith(Family.UTIL)) {
            return null;
        }
        return real.equals("java/util/Random") ? RANDOM : Twins.twinOf(real);
    }

    /** Returns the twin that replaces {@code new X} in model code, or null. */
    public static @Nullable String forNew(String real) {
        return real.equals("java/lang/Object") ? OBJECT : forExtends(real);
    }
}
