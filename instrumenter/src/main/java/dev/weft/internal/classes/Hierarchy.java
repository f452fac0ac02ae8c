package dev.weft.internal.classes;

import dev.weft.internal.twin.TwinNames;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Resolves classes, fields and methods as the JVM will after weaving. Any thread may use it. */
public final class Hierarchy {
    private static final String OBJECT = "java/lang/Object";

    private final ClassSource source;
    private final Map<String, ClassInfo> known;
    private final @Nullable ClassInfo subject;

    public Hierarchy(ClassSource source) {
        this(source, new ConcurrentHashMap<>(), null);
    }

    private Hierarchy(ClassSource source, Map<String, ClassInfo> known, @Nullable ClassInfo subject) {
        this.source = source;
        this.known = known;
        this.subject = subject;
    }

    /** Returns the view from a class whose bytes are in hand, and may differ from its file's. */
    public Hierarchy from(ClassNode node) {
        return new Hierarchy(source, known, describe(node));
    }

    public ClassInfo get(String name) {
        if (subject != null && subject.name.equals(name)) {
            return subject;
        }
        ClassInfo info = known.get(name);
        if (info == null) {
            info = read(name.charAt(0) == '[' ? OBJECT : name);
            known.put(name, info);
        }
        return info;
    }

    private ClassInfo read(String name) {
        ClassNode node = new ClassNode();
        byte[] bytes = source.find(name);
        try {
            if (bytes != null) {
                new ClassReader(bytes).accept(node, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            node = new ClassNode();
        }
        if (name.equals(node.name)) {
            return describe(node);
        }
        node = new ClassNode();
        node.name = name;
        return new ClassInfo(node, source.staysUnwoven(name) ? Origin.FOREIGN : Origin.UNKNOWN, null, isLibrary(name));
    }

    private ClassInfo describe(ClassNode node) {
        Origin origin = Origin.MODEL;
        if (TwinNames.isTwin(node.name)) {
            origin = Origin.TWIN;
        } else if (source.staysUnwoven(node.name)) {
            origin = Untouched.isWefts(node.name) ? Origin.WEFT : Origin.FOREIGN;
        }
        String twin =
                origin == Origin.MODEL && source.mayExtendTwin(node.name) ? TwinNames.forExtends(node.superName) : null;
        twin = isTwinUsed(twin) ? twin : null;
        return new ClassInfo(
                node, origin, twin != null ? twin : node.superName, origin == Origin.FOREIGN && isLibrary(node.name));
    }

    /** On a cluster a thread-local variable stays on the node of the calling thread. */
    public boolean isTwinUsed(@Nullable String twin) {
        return twin != null && (source.mode() == WeavingMode.ONE_MACHINE || !twin.equals(TwinNames.THREAD_LOCAL));
    }

    private boolean isLibrary(String name) {
        return !source.watched() && !Untouched.isJdk(name);
    }

    public ClassStrategy strategyFor(ClassInfo info) {
        return ClassStrategy.of(info.origin, source);
    }

    public @Nullable ClassInfo parent(ClassInfo info) {
        return info.superName == null ? null : get(info.superName);
    }

    /** Returns null if the field is missing, or may be in a class that cannot be read. */
    public @Nullable Declaration field(String owner, String name, String descriptor) {
        return field(get(owner), name + ":" + descriptor);
    }

    private @Nullable Declaration field(ClassInfo info, String key) {
        Declaration found = info.declared(key);
        for (int i = 0; found == null && i < info.interfaces.size(); i++) {
            found = field(get(info.interfaces.get(i)), key);
        }
        return found != null || info.superName == null ? found : field(get(info.superName), key);
    }

    /** Returns null if the method is missing, or may be in a class that cannot be read. */
    public @Nullable Declaration method(String owner, String name, String descriptor) {
        String key = name + descriptor;
        for (ClassInfo info = get(owner); info != null; info = parent(info)) {
            Declaration found = info.declared(key);
            if (found != null || info.origin == Origin.UNKNOWN) {
                return found;
            }
        }
        Declaration inherited = null;
        for (ClassInfo info : supertypes(get(owner))) {
            Declaration found = info.declared(key);
            // Where a woven and a foreign interface both have it, the foreign one may supply the code.
            if (found != null && (inherited == null || !found.origin().woven())) {
                inherited = found;
            }
        }
        return inherited;
    }

    /** Returns the class itself and all that it extends or implements. */
    public Set<ClassInfo> supertypes(ClassInfo info) {
        Set<ClassInfo> all = new LinkedHashSet<>();
        addSupertypes(info, all);
        return all;
    }

    private void addSupertypes(ClassInfo info, Set<ClassInfo> all) {
        if (all.add(info)) {
            if (info.superName != null) {
                addSupertypes(get(info.superName), all);
            }
            for (String implemented : info.interfaces) {
                addSupertypes(get(implemented), all);
            }
        }
    }

    public boolean isSubtype(String name, String supertype) {
        for (ClassInfo info : supertypes(get(name))) {
            if (info.name.equals(supertype)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the first class on the way up that is not woven. */
    public ClassInfo unwovenAncestor(ClassInfo info) {
        ClassInfo ancestor = info;
        while (ancestor.origin.woven() && ancestor.superName != null) {
            ancestor = get(ancestor.superName);
        }
        return ancestor;
    }

    /** Returns the highest known class with state at or above {@code info}, which holds the tag. */
    public @Nullable ClassInfo tagHolder(ClassInfo info) {
        ClassInfo holder = null;
        for (ClassInfo at = info; at != null && at.origin.woven(); at = parent(at)) {
            holder = at.hasState || (at.hasFields && strategyFor(at).meetsStubs()) ? at : holder;
        }
        return holder;
    }

    /** Returns the model's classes whose initialisers run when this one is initialised (JVMS 5.5). */
    public List<String> initialisers(ClassInfo info) {
        if (!info.is(Opcodes.ACC_INTERFACE)) {
            return initialisersOfImplementer(info);
        }
        return new ArrayList<>(
                info.origin == Origin.MODEL && hasActiveInitialiser(info) ? List.of(info.name) : List.of());
    }

    /** The same for a class with no initialiser of its own that extends or implements this one. */
    public List<String> initialisersOfImplementer(ClassInfo info) {
        List<String> names = new ArrayList<>();
        for (ClassInfo type : supertypes(info)) {
            boolean runs = !type.is(Opcodes.ACC_INTERFACE) || type.hasConcreteMethod;
            if (runs && type.origin == Origin.MODEL && hasActiveInitialiser(type)) {
                names.add(type.name);
            }
        }
        return names;
    }

    /** Whether the class has an initialiser whose time of running could show. */
    public boolean hasActiveInitialiser(ClassInfo info) {
        if (!info.hasInitialiser()) {
            return false;
        }
        Boolean inert = info.inert;
        if (inert == null) {
            inert = info.hasPlainStatics && new InertInitialiser(this, source, info).holds();
            info.inert = inert;
        }
        return !inert;
    }
}
