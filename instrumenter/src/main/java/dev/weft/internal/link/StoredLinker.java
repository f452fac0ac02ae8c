package dev.weft.internal.link;

import dev.weft.internal.classes.LineFields;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stored.Fingerprints;
import dev.weft.internal.stored.Imprint;
import dev.weft.internal.twin.GraftIndex;
import dev.weft.internal.types.StoredClasses;
import dev.weft.internal.types.WovenClasses;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Does at run time what the agent would have done for classes that were woven at build time. Found by its name. */
public final class StoredLinker implements StoredClasses.ClassLinker {
    /** For each loader, the classes that have passed an audit, and whether each has an initialiser. */
    private final Map<ClassLoader, Map<String, Boolean>> passed = new WeakHashMap<>();

    /** Without the agent, a stream would name the twin above a subclass of a collection. */
    private boolean serializes;

    /** Never called. A tool that cuts a jar down to the classes in use keeps these, which are only ever named in strings. */
    static List<Class<?>> namedInStrings() {
        return List.of(LineFields.class, GraftIndex.class);
    }

    /** Returns an indexed class that another tool has changed or renamed since it was woven, or null. */
    public static @Nullable String firstAltered(ClassLoader loader) {
        LoadedFiles files = new LoadedFiles(loader);
        for (String name : files.indexed()) {
            Imprint imprint = files.imprint(name);
            if (imprint == null ? !files.exists(name) : !imprint.intact()) {
                return name;
            }
        }
        return null;
    }

    @Override
    public void defineTwin(String name) {
        LiveTwins.LIBRARY.define(Set.of(name));
    }

    @Override
    public List<String> link(ClassLoader loader) {
        AccessTracker suspended = ThreadContext.swapTracker(null);
        try {
            return auditIndexed(loader);
        } finally {
            ThreadContext.swapTracker(suspended);
        }
    }

    @Override
    public void inspect(ClassLoader loader, String binaryName) {
        AccessTracker suspended = ThreadContext.swapTracker(null);
        try {
            auditAndReport(loader, binaryName);
        } finally {
            ThreadContext.swapTracker(suspended);
        }
    }

    private synchronized List<String> auditIndexed(ClassLoader loader) {
        LoadedFiles files = new LoadedFiles(loader);
        List<String> indexed = files.indexed();
        for (String name : indexed) {
            Imprint imprint = files.imprint(name);
            Set<String> named = imprint == null ? Set.of() : Fingerprints.namedBy(imprint.original());
            serializes |= named.contains("java/io/ObjectOutputStream") || named.contains("java/io/ObjectInputStream");
        }
        String fault = audit(files, indexed);
        if (fault != null) {
            throw new IllegalStateException(fault);
        }
        return indexed;
    }

    private synchronized void auditAndReport(ClassLoader loader, String binaryName) {
        String name = binaryName.replace('.', '/');
        LoadedFiles files = new LoadedFiles(loader);
        if (!passedBy(loader).containsKey(name) && files.imprint(name) != null) {
            String fault = audit(files, List.of(name));
            if (fault != null) {
                WovenClasses.fail(fault);
            }
        }
        Boolean initialises = passedBy(loader).get(name);
        // A class that is in doubt stays unknown, which stops the speculative event that asks.
        if (initialises != null && WovenClasses.failure() == null) {
            WovenClasses.add(loader, binaryName, initialises);
        }
    }

    /** Returns why the classes cannot run, or null. */
    private @Nullable String audit(LoadedFiles files, List<String> roots) {
        Map<String, Boolean> known = passedBy(files.loader);
        Audit audit = new Audit(files, roots, known.keySet());
        if (audit.fault != null) {
            return audit.fault;
        } else if (audit.doubt != null) {
            WovenClasses.fail(audit.doubt);
            return null;
        }
        for (Map.Entry<String, Imprint> reached : audit.reached.entrySet()) {
            known.put(reached.getKey(), reached.getValue().initialises());
        }
        if (!serializes) {
            new CollectionSubclassLinker(files, audit.reached.keySet()).define();
        }
        return null;
    }

    private Map<String, Boolean> passedBy(ClassLoader loader) {
        passed.putIfAbsent(loader, new HashMap<>());
        return passed.get(loader);
    }
}
