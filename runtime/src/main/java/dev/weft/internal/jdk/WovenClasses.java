package dev.weft.internal.jdk;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The classes that have been woven, as the agent reports them. */
public final class WovenClasses {
    private static final Map<ClassLoader, Set<String>> NAMES = new WeakHashMap<>();
    private static volatile boolean weaving;
    private static volatile @Nullable String failure;

    private WovenClasses() {}

    /** Says that classes are woven from now on. */
    public static void beginWeaving() {
        weaving = true;
    }

    public static boolean weaving() {
        return weaving;
    }

    /** Reports a woven class by its binary name. */
    public static synchronized void add(ClassLoader loader, String name) {
        NAMES.computeIfAbsent(loader, key -> new HashSet<>()).add(name);
    }

    /** Reports that a class runs with no barriers at all, after which nothing may be speculative. */
    public static void fail(String reason) {
        failure = reason;
    }

    /** Returns why nothing may be speculative, or null. */
    public static @Nullable String failure() {
        return failure;
    }

    public static synchronized boolean contains(Class<?> type) {
        Set<String> names = NAMES.get(type.getClassLoader());
        return names != null && names.contains(type.getName());
    }

    public static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    /** Whether this is one of Weft's own classes, which track their state themselves. */
    public static boolean isWefts(Class<?> type) {
        String name = type.getPackageName();
        return type.getClassLoader() == WovenClasses.class.getClassLoader()
                && (name.equals("dev.weft") || name.equals("dev.weft.hooks") || name.startsWith("dev.weft.internal."))
                && !contains(type);
    }
}
