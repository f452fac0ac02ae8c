package dev.weft.internal.twin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Generates unwoven twins of the running JDK's collections, all in the package {@code dev.weft.twin}.
 *
 * <p>Twin code already names a twin wherever it wants one. Where it names a real class, as its superclass or to build
 * a serial form, it means that class: {@link #twinOf} and {@link #redirect} are for model code only.
 *
 * <p>The static methods are thread-safe table look-ups. An instance is not thread-safe.
 */
public final class Twins {
    /** A public static method of a twin class. It takes the receiver first when it replaces an instance call. */
    public record Redirect(String owner, String name, String descriptor) {}

    private final Sources sources = new Sources();
    private final Set<String> returned = new HashSet<>();

    /** Creates a generator that has returned no class yet. */
    public Twins() {}

    /** Returns the twin that replaces {@code new X} and {@code extends X} in model code, or null if X has none. */
    public static @Nullable String twinOf(String realInternalName) {
        return Family.replacementOf(realInternalName);
    }

    /** Returns the JDK class that a twin class stands for, or null if the name is not a twin's. */
    public static @Nullable String realOf(String twinInternalName) {
        Family family = Family.ofTwin(twinInternalName);
        return family == null ? null : family.realOf(twinInternalName);
    }

    /**
     * Returns what a call or method reference in model code must invoke instead, or null if it stays as it is.
     *
     * @param owner the JDK type named at the call site, or the nearest JDK superclass of the model class named there
     */
    public static @Nullable Redirect redirect(int opcode, String owner, String name, String descriptor) {
        return Redirects.find(opcode, owner, name, descriptor);
    }

    /**
     * Returns the named class and all it needs, less those that this instance returned before, supertypes first.
     *
     * @throws IllegalArgumentException if the name is not a twin's
     * @throws IllegalStateException if this JDK's code cannot be copied
     */
    public List<byte[]> generate(String twinInternalName) {
        Map<String, TwinClass> built = new LinkedHashMap<>();
        Deque<String> wanted = new ArrayDeque<>();
        wanted.add(twinInternalName);
        while (!wanted.isEmpty()) {
            String name = wanted.remove();
            if (!returned.contains(name) && !built.containsKey(name)) {
                built.put(name, build(name, wanted));
            }
        }
        List<byte[]> classes = new ArrayList<>();
        for (String name : built.keySet()) {
            addAfterSuperclass(name, built, classes);
        }
        return classes;
    }

    private TwinClass build(String name, Deque<String> wanted) {
        Family family = Family.ofTwin(name);
        if (family == null) {
            throw new IllegalArgumentException(name + " is not the name of a twin");
        }
        try {
            return new TwinBuilder(name, new Renamer(family, sources, wanted), sources).build();
        } catch (RuntimeException e) {
            throw new IllegalStateException(
                    "cannot copy " + family.realOf(name) + " of Java " + Runtime.version() + ": " + e.getMessage(), e);
        }
    }

    private void addAfterSuperclass(String name, Map<String, TwinClass> built, List<byte[]> classes) {
        TwinClass twin = built.get(name);
        if (twin != null && returned.add(name)) {
            addAfterSuperclass(twin.superName, built, classes);
            classes.add(twin.toByteArray());
        }
    }
}
