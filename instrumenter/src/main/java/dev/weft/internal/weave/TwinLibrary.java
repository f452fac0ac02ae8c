package dev.weft.internal.weave;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.twin.Templates;
import dev.weft.internal.twin.TwinNames;
import dev.weft.internal.twin.Twins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Generates, weaves and defines twins when they are first needed, and shows their bytes to weavers. Thread-safe. */
public final class TwinLibrary {
    private final Map<String, byte[]> unwoven = new HashMap<>();
    private final List<byte[]> undefined = new ArrayList<>();
    private final List<byte[]> defined = new ArrayList<>();
    private final Set<String> adopted = new HashSet<>();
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
     * Defines the twins that another library {@link #defined}, with the same Weft, JDK and weaving mode.
     *
     * @return false, with nothing done, if this library has twins already
     */
    public synchronized boolean adopt(List<byte[]> twins) {
        if (!unwoven.isEmpty() || !defined.isEmpty()) {
            return false;
        }
        for (byte[] bytes : twins) {
            adopted.add(ClassNames.of(bytes));
        }
        defineAll(twins);
        return true;
    }

    /** Returns the woven twins so far, supertypes first. They need no others. */
    public synchronized List<byte[]> defined() {
        return new ArrayList<>(defined);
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
                if (!adopted.contains(name)) {
                    undefined.add(bytes);
                }
            }
        }
        return unwoven.get(twin);
    }

    /** Returns once the twins, and all that they need, are defined. */
    public synchronized void define(Set<String> twins) {
        for (String twin : twins) {
            if (!adopted.contains(twin)) {
                generate(twin);
            }
        }
        List<byte[]> classes = new ArrayList<>();
        for (int i = 0; i < undefined.size(); i++) {
            if (weaver == null) {
                weaver = new Weaver(including(jdk));
            }
            Woven woven = weaver.weave(undefined.get(i), false);
            if (woven.failure() != null) {
                throw new IllegalStateException("cannot weave a twin: " + woven.failure());
            }
            classes.add(woven.bytes());
        }
        undefined.clear();
        defineAll(classes);
    }

    private void defineAll(List<byte[]> classes) {
        if (!classes.isEmpty()) {
            definer.define(classes);
            defined.addAll(classes);
        }
    }
}
