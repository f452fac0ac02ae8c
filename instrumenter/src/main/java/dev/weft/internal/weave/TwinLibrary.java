package dev.weft.internal.weave;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.twin.Templates;
import dev.weft.internal.twin.TwinNames;
import dev.weft.internal.twin.Twins;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Generates, weaves and defines twins when they are first needed, and shows their bytes to weavers. Thread-safe. */
public final class TwinLibrary {
    private final Map<String, byte[]> unwoven = new HashMap<>();
    private final Queue<String> undefined = new ArrayDeque<>();
    private final Map<String, byte[]> defined = new LinkedHashMap<>();

    /** Twins that other JVMs have woven, supertypes first. */
    private Map<String, byte[]> stored = Map.of();

    private final ClassSource jdk;
    private final Definer definer;

    // Made on first use, so that adopted twins need none of their code.
    private @Nullable Twins generator;
    private @Nullable Weaver weaver;

    /** Takes woven twins, supertypes first. */
    public interface Definer {
        void define(List<byte[]> classes);
    }

    /** @param jdk finds the JDK's classes */
    public TwinLibrary(ClassSource jdk, Definer definer) {
        this.definer = definer;
        this.jdk = jdk;
    }

    /**
     * Takes twins that other libraries have {@link #defined}, with the same Weft, JDK and weaving mode, and need not be woven again.
     *
     * @param now those to define at once, supertypes first, with all that they need
     * @return false, with nothing done, if this library has twins already
     */
    public synchronized boolean adopt(Map<String, byte[]> twins, List<String> now) {
        if (!unwoven.isEmpty() || !defined.isEmpty()) {
            return false;
        }
        stored = twins;
        defineStored(new HashSet<>(now));
        return true;
    }

    /** Returns the woven twins so far by name, supertypes first. They need no others. */
    public synchronized Map<String, byte[]> defined() {
        return new LinkedHashMap<>(defined);
    }

    /** Returns a source that finds the twins too. */
    public ClassSource including(ClassSource source) {
        return new ClassSource() {
            @Override
            public byte @Nullable [] find(String name) {
                return TwinNames.isTwin(name) ? generate(name) : source.find(name);
            }

            @Override
            public boolean staysUnwoven(String name) {
                return !TwinNames.isTwin(name) && source.staysUnwoven(name);
            }

            @Override
            public WeavingMode mode() {
                return source.mode();
            }

            @Override
            public boolean watched() {
                return source.watched();
            }

            @Override
            public boolean mayExtendTwin(String name) {
                return source.mayExtendTwin(name);
            }
        };
    }

    private synchronized byte @Nullable [] generate(String twin) {
        if (!unwoven.containsKey(twin)) {
            if (generator == null) {
                generator = new Twins();
            }
            byte[] template = Templates.generate(twin);
            for (byte[] bytes : template != null ? List.of(template) : generator.generate(twin)) {
                String name = ClassNames.of(bytes);
                unwoven.put(name, bytes);
                undefined.add(name);
            }
        }
        return unwoven.get(twin);
    }

    /** Returns once the twins, and all that they need, are defined. */
    public synchronized void define(Set<String> twins) {
        for (String twin : twins) {
            if (!defined.containsKey(twin) && !stored.containsKey(twin)) {
                generate(twin);
            }
        }
        defineStored(storedAndNeeded(twins));
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (String twin = undefined.poll(); twin != null; twin = undefined.poll()) {
            if (!defined.containsKey(twin)) {
                classes.put(twin, weave(twin));
            }
        }
        defineAll(classes);
    }

    private byte[] weave(String twin) {
        if (weaver == null) {
            weaver = new Weaver(including(jdk));
        }
        Woven woven = weaver.weave(Objects.requireNonNull(unwoven.get(twin)), false);
        if (woven.failure() != null) {
            throw new IllegalStateException("cannot weave a twin: " + woven.failure());
        }
        return woven.bytes();
    }

    /** Returns the stored twins that are asked for or have been generated, with all that they name. */
    private Set<String> storedAndNeeded(Set<String> twins) {
        Set<String> needed = new HashSet<>();
        Queue<String> open = new ArrayDeque<>(twins);
        open.addAll(undefined);
        for (String twin = open.poll(); twin != null; twin = open.poll()) {
            byte[] bytes = stored.get(twin);
            if (bytes != null && !defined.containsKey(twin) && needed.add(twin)) {
                open.addAll(TwinNames.namedIn(bytes));
            }
        }
        return needed;
    }

    private void defineStored(Set<String> twins) {
        Map<String, byte[]> classes = new LinkedHashMap<>();
        if (!twins.isEmpty()) {
            classes.putAll(stored);
            classes.keySet().retainAll(twins);
        }
        defineAll(classes);
    }

    private void defineAll(Map<String, byte[]> classes) {
        if (!classes.isEmpty()) {
            definer.define(new ArrayList<>(classes.values()));
            defined.putAll(classes);
        }
    }
}
