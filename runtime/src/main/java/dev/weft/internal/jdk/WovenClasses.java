package dev.weft.internal.jdk;

import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The classes that have been woven, as the agent reports them. */
public final class WovenClasses {
    /** Whether each class, by name, has an initialiser. */
    private static final Map<ClassLoader, Map<String, Boolean>> NAMES = new WeakHashMap<>();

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
    public static synchronized void add(ClassLoader loader, String name, boolean hasInitialiser) {
        Map<String, Boolean> names = NAMES.get(loader);
        if (names == null) {
            names = new HashMap<>();
            NAMES.put(loader, names);
        }
        names.put(name, hasInitialiser);
    }

    /** Reports that a class runs with no barriers at all, after which nothing may be speculative. */
    public static synchronized void fail(String reason) {
        if (failure == null) {
            failure = reason;
        }
    }

    /** Returns why nothing may be speculative, or null. */
    public static @Nullable String failure() {
        return failure;
    }

    public static synchronized boolean contains(Class<?> type) {
        return NAMES.getOrDefault(type.getClassLoader(), Map.of()).containsKey(type.getName());
    }

    public static synchronized boolean hasInitialiser(Class<?> type) {
        return NAMES.getOrDefault(type.getClassLoader(), Map.of()).getOrDefault(type.getName(), false);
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
