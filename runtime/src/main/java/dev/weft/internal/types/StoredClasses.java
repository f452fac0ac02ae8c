package dev.weft.internal.types;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The classes that the Maven plugin wove. With no agent to report them, the instrumenter reads their files. */
public final class StoredClasses {
    /** The resource by which they show themselves. */
    public static final String INDEX = "META-INF/weft/classes";

    /** A system property that makes the agent weave nothing, and load these classes as they were compiled. */
    public static final String UNWEAVE = "dev.weft.unweave";

    private static final String LINKER = "dev.weft.internal.link.StoredLinker";

    /** The indexed classes of each loader that has been linked. */
    private static final Map<ClassLoader, List<String>> LINKED = new WeakHashMap<>();

    private static final Map<Module, MethodHandles.Lookup> RIGHTS = new ConcurrentHashMap<>();

    private static volatile boolean present;
    private static volatile boolean ignored;
    private static @Nullable ClassLinker linker;

    /** The instrumenter's side. It calls class loaders, which may be the model's, with the thread's barriers suspended. */
    public interface ClassLinker {
        /** Returns once the twin of this internal name is defined. */
        void defineTwin(String name);

        /**
         * Checks the classes that the plugin's indexes list, and returns their internal names.
         *
         * @throws IllegalStateException if one is stale or not woven
         */
        List<String> link(ClassLoader loader);

        /** Reports a class to {@link WovenClasses}, if it and all that it leads to are soundly woven. */
        void inspect(ClassLoader loader, String binaryName);
    }

    private StoredClasses() {}

    /** Whether any have shown themselves, in a JVM that has no agent. */
    public static boolean present() {
        return present;
    }

    /** Says that their files do not tell what runs, as they are loaded unwoven. */
    public static void ignore() {
        ignored = true;
    }

    /** Links those that the current thread can see, if there are any. */
    public static void look() {
        if (!ignored) {
            look(StoredClasses.class.getClassLoader());
            look(Thread.currentThread().getContextClassLoader());
        }
    }

    private static synchronized void look(@Nullable ClassLoader loader) {
        if (!WovenClasses.hasAgent() && loader != null && !LINKED.containsKey(loader)) {
            if (loader.getResource(INDEX) != null) {
                link(loader);
            } else {
                LINKED.put(loader, List.of());
            }
        }
    }

    /** Links a loader that is known to have some. */
    public static synchronized void link(@Nullable ClassLoader loader) {
        if (WovenClasses.hasAgent() || loader == null) {
            return;
        }
        present = true;
        // Entered first, because a custom loader's own woven code comes back here.
        if (LINKED.putIfAbsent(loader, List.of()) == null) {
            List<String> indexed = null;
            try {
                indexed = linker().link(loader);
            } finally {
                // A fault is found again by whoever comes next.
                if (indexed == null) {
                    LINKED.remove(loader);
                } else {
                    LINKED.put(loader, indexed);
                }
            }
        }
    }

    /** Takes the rights of a class, if its module is a named one that is never unloaded. */
    public static void grant(MethodHandles.Lookup rights) {
        Module module = rights.lookupClass().getModule();
        if (ModuleLayer.boot().equals(module.getLayer())) {
            RIGHTS.put(module, rights);
        }
    }

    /** Returns the rights that a module has granted, or null. */
    public static MethodHandles.@Nullable Lookup rightsIn(Module module) {
        return RIGHTS.get(module);
    }

    /** Finds out whether a class is one of them. */
    static synchronized void inspect(Class<?> type) {
        linker().inspect(type.getClassLoader(), type.getName());
    }

    public static void defineTwin(String name) {
        link(StoredClasses.class.getClassLoader());
        linker().defineTwin(name);
    }

    /** Loads the classes of the projects that the plugin wove, and initialises none. */
    public static synchronized List<Class<?>> indexed() {
        List<Class<?>> classes = new ArrayList<>();
        for (Map.Entry<ClassLoader, List<String>> linked : LINKED.entrySet()) {
            for (String name : linked.getValue()) {
                try {
                    classes.add(Class.forName(name.replace('/', '.'), false, linked.getKey()));
                } catch (ClassNotFoundException | LinkageError unusable) {
                    // Then no code has set its fields either.
                }
            }
        }
        return classes;
    }

    private static synchronized ClassLinker linker() {
        if (linker == null) {
            try {
                linker = Class.forName(LINKER)
                        .asSubclass(ClassLinker.class)
                        .getConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException | LinkageError missing) {
                throw new IllegalStateException(
                        "these classes were woven by weft-maven-plugin, and need dev.weft:weft-instrumenter"
                                + " whole on the class path",
                        missing);
            }
        }
        return linker;
    }
}
