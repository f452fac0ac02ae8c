package dev.weft.internal.weave;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Venue;
import dev.weft.internal.twin.Templates;
import dev.weft.internal.twin.TwinNames;
import dev.weft.internal.twin.Twins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Generates, weaves and defines twins when they are first needed, and shows their bytes to weavers. Thread-safe. */
public final class TwinLibrary {
    private final Twins generator = new Twins();
    private final Map<String, byte[]> unwoven = new HashMap<>();
    private final List<byte[]> undefined = new ArrayList<>();
    private final Definer definer;
    private final Weaver weaver;

    /** Takes woven twins, supertypes first. */
    public interface Definer {
        void define(List<byte[]> classes);
    }

    /** @param jdk finds the JDK's classes */
    public TwinLibrary(ClassSource jdk, Definer definer) {
        this.definer = definer;
        weaver = new Weaver(including(jdk));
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
            public Venue venue() {
                return source.venue();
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
            byte[] template = Templates.generate(twin);
            for (byte[] bytes : template != null ? List.of(template) : generator.generate(twin)) {
                unwoven.put(new ClassReader(bytes).getClassName(), bytes);
                undefined.add(bytes);
            }
        }
        return unwoven.get(twin);
    }

    /** Returns once the twins, and all that they need, are defined. */
    public synchronized void define(Set<String> twins) {
        for (String twin : twins) {
            generate(twin);
        }
        List<byte[]> classes = new ArrayList<>();
        for (int i = 0; i < undefined.size(); i++) {
            Woven woven = weaver.weave(undefined.get(i), false);
            if (woven.failure() != null) {
                throw new IllegalStateException("cannot weave a twin: " + woven.failure());
            }
            classes.add(woven.bytes());
        }
        undefined.clear();
        if (!classes.isEmpty()) {
            definer.define(classes);
        }
    }
}
