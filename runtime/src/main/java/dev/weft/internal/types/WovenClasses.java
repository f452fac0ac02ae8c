package dev.weft.internal.types;

import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The classes that have been woven, as the agent or {@link StoredClasses} reports them. */
public final class WovenClasses {
    /** Whether each class, by name, has an initialiser. */
    private static final Map<ClassLoader, Map<String, Boolean>> NAMES = new WeakHashMap<>();

    private static final ClassValue<Boolean> INSPECTED = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            StoredClasses.inspect(type);
            return true;
        }
    };

    private static volatile boolean agent;
    private static volatile @Nullable String failure;
    private static volatile @Nullable Consumer<String> failureListener;

    private WovenClasses() {}

    /** Says that the agent weaves classes from now on. */
    public static void beginWeaving() {
        agent = true;
    }

    public static boolean hasAgent() {
        return agent;
    }

    /** Whether a model may be woven, in either way. */
    public static boolean weaving() {
        StoredClasses.look();
        return agent || StoredClasses.present();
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

    /** Counts those that have been reported, and whose names start in this way. */
    public static synchronized int count(String prefix) {
        int count = 0;
        for (Map<String, Boolean> names : NAMES.values()) {
            for (String name : names.keySet()) {
                count += name.startsWith(prefix) ? 1 : 0;
            }
        }
        return count;
    }

    /** Reports that a class runs with no barriers at all, after which nothing may be speculative. */
    public static void fail(String reason) {
        Consumer<String> listener = failureListener;
        if (listener != null) {
            listener.accept(reason);
        }
        synchronized (WovenClasses.class) {
            failure = failure == null ? reason : failure;
        }
    }

    /** Tells a listener of each failure from now on, and of the first so far. */
    public static void onFailure(Consumer<String> listener) {
        failureListener = listener;
        String earlier = failure;
        if (earlier != null) {
            listener.accept(earlier);
        }
    }

    /** Returns why nothing may be speculative, or null. */
    public static @Nullable String failure() {
        return failure;
    }

    public static boolean contains(Class<?> type) {
        return entry(type) != null;
    }

    public static boolean hasInitialiser(Class<?> type) {
        return Boolean.TRUE.equals(entry(type));
    }

    private static @Nullable Boolean entry(Class<?> type) {
        Boolean entry = reported(type);
        if (entry == null && StoredClasses.present() && !isJdk(type) && !hasWeftsName(type)) {
            INSPECTED.get(type);
            return reported(type);
        }
        return entry;
    }

    private static synchronized @Nullable Boolean reported(Class<?> type) {
        return NAMES.getOrDefault(type.getClassLoader(), Map.of()).get(type.getName());
    }

    public static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    /** Whether this is one of Weft's own classes, which track their state themselves. */
    public static boolean isWefts(Class<?> type) {
        return type.getClassLoader() == WovenClasses.class.getClassLoader()
                && hasWeftsName(type)
                && reported(type) == null;
    }

    private static boolean hasWeftsName(Class<?> type) {
        String name = type.getPackageName();
        return name.equals("dev.weft") || name.equals("dev.weft.hooks") || name.startsWith("dev.weft.internal.");
    }
}
