package dev.weft.internal.twin;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;

import dev.weft.internal.twin.Source.Member;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the superclass, fields and methods of one twin class. */
final class TwinBuilder {
    /** Default methods that make a view or a spliterator of a JDK class, which could not be tracked. */
    static final List<String> VIEW_DEFAULTS =
            List.of("reversed", "spliterator", "sequencedKeySet", "sequencedValues", "sequencedEntrySet");

    /** Serialization treats these differently, or ignores them, unless they are private. */
    private static final Set<String> SERIAL_MEMBERS = Set.of(
            "writeObject",
            "readObject",
            "readObjectNoData",
            "writeReplace",
            "readResolve",
            "serialPersistentFields",
            "serialVersionUID");

    private static final boolean HAS_SEQUENCED_VIEWS = Runtime.version().feature() >= 21;

    private final String name;
    private final Renamer renamer;
    private final Sources sources;
    private final Source source;

    TwinBuilder(String name, Renamer renamer, Sources sources) {
        this.name = name;
        this.renamer = renamer;
        this.sources = sources;
        this.source = sources.get(renamer.family.realOf(name));
    }

    TwinClass build() {
        String held = Family.heldMethod(name);
        boolean staticsOnly = renamer.family.isFactory() && renamer.family.members.contains(source.name);
        TwinClass twin = held != null || staticsOnly ? startHolder(held) : startCopy();
        twin.writer.visitSource(source.file, null);
        twin.writeMethods(new Linker(twin, renamer, sources));
        return twin;
    }

    /** Starts a class with the static methods of one name or, given none, with the static fields they share. */
    private TwinClass startHolder(@Nullable String held) {
        TwinClass twin = new TwinClass(name, Sources.OBJECT, source, renamer);
        twin.writer.visit(source.version, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, Sources.OBJECT, null);
        if (held == null) {
            copyFields(twin, source);
        }
        Source from = renamer.family.isFactory() ? source : sources.get(Grafts.SUBSTITUTES);
        for (Member method : from.methods.values()) {
            if (method.is(ACC_STATIC) && method.name().equals(held == null ? "<clinit>" : held)) {
                twin.copy(method, method.access(), method.name());
            }
        }
        return twin;
    }

    private TwinClass startCopy() {
        boolean hidden = sources.isHidden(source.name);
        String superName = hidden ? renamer.superclass(source.reader.getSuperName()) : publicSuperclass();
        TwinClass twin = new TwinClass(name, superName, source, renamer);
        String[] interfaces = source.reader.getInterfaces();
        for (int i = 0; i < interfaces.length; i++) {
            interfaces[i] = renamer.type(interfaces[i]);
        }
        String signature = hidden ? null : Signatures.withSuperclass(source.signature, superName);
        twin.writer.visit(source.version, source.reader.getAccess(), name, signature, superName, interfaces);
        Set<String> wrapped = copyGraft(twin);
        copyFields(twin, source);
        for (Member method : source.methods.values()) {
            if (wrapped.contains(method.name())) {
                // Being private, the copy takes twins where the public method took real types.
                int access = ACC_PRIVATE | (method.access() & ACC_STATIC);
                Member inner = new Member(source, access, method.name(), method.descriptor(), null);
                twin.copy(inner, access, Grafts.WRAPPED.concat(method.name()));
            } else if (!(source.isAbstractParent() && method.is(ACC_STATIC))) {
                twin.copy(method, widened(method), Linker.nameOf(method));
            }
        }
        if (twin.extendsReal()) {
            mergeAbstractParents(twin);
        }
        copyViewDefaults(twin);
        return twin;
    }

    /** A copy of a concrete superclass goes between the twin and the real class, so constructors chain as they did. */
    private String publicSuperclass() {
        Source parent = sources.parentOf(source);
        if (parent != null && !parent.isAbstractParent()) {
            return renamer.type(parent.name);
        }
        for (String member : renamer.family.members) {
            if (Sources.load(source.name).isAssignableFrom(Sources.load(member))) {
                return member;
            }
        }
        throw new IllegalStateException("no member of its family extends it");
    }

    /** Returns the names of the JDK methods that the graft wraps. */
    private Set<String> copyGraft(TwinClass twin) {
        Set<String> wrapped = new HashSet<>();
        String graftName = Grafts.graftOf(source.name);
        if (graftName == null) {
            return wrapped;
        }
        Source graft = sources.get(graftName);
        for (Member field : graft.fields) {
            if (field.name().startsWith(Grafts.ADDED)) {
                twin.writer.visitField(field.access(), field.name(), field.descriptor(), null, null);
            }
        }
        for (Member method : graft.methods.values()) {
            if (method.name().startsWith(Grafts.WRAPPED)) {
                wrapped.add(method.name().substring(Grafts.WRAPPED.length()));
            } else if (!method.is(ACC_NATIVE) && !method.name().equals("<init>")) {
                twin.copy(method, method.access(), method.name());
            }
        }
        return wrapped;
    }

    private void mergeAbstractParents(TwinClass twin) {
        for (Source parent = sources.parentOf(source); parent != null; parent = sources.parentOf(parent)) {
            copyFields(twin, parent);
            for (Member method : parent.methods.values()) {
                if (!method.is(ACC_STATIC | ACC_PRIVATE) && !method.name().equals("<init>")) {
                    twin.copy(method, method.access(), method.name());
                }
            }
        }
    }

    private void copyViewDefaults(TwinClass twin) {
        Class<?> real = Sources.load(source.name);
        boolean list = List.class.isAssignableFrom(real);
        boolean container = Iterable.class.isAssignableFrom(real) || Map.class.isAssignableFrom(real);
        for (String view : VIEW_DEFAULTS) {
            // The other default spliterators wrap an iterator, and read nothing of the real part.
            boolean possible = view.equals("spliterator") ? list : container && HAS_SEQUENCED_VIEWS;
            Member method = possible ? sources.defaultMethod(source.name, view) : null;
            if (method != null) {
                twin.copy(method, method.access(), view);
            }
        }
    }

    private void copyFields(TwinClass twin, Source from) {
        for (Member field : from.fields) {
            // The JDK's readObject sets this final field through Unsafe.
            int access = field.name().equals(CodeCopier.LOAD_FACTOR) ? widened(field) & ~ACC_FINAL : widened(field);
            twin.writer.visitField(
                    access, field.name(), renamer.descriptor(field.descriptor()), null, field.constant());
        }
    }

    /** Twins form no nests, so private members become package-private: final, if methods, to rule out overriding. */
    private static int widened(Member member) {
        String name = member.name();
        boolean ownUseOnly = member.owner().isAbstractParent() || name.startsWith("lambda$");
        if (!member.is(ACC_PRIVATE) || ownUseOnly || SERIAL_MEMBERS.contains(name)) {
            return member.access();
        }
        boolean overridable = member.descriptor().charAt(0) == '(' && !member.is(ACC_STATIC) && !name.equals("<init>");
        return (member.access() & ~ACC_PRIVATE) | (overridable ? ACC_FINAL : 0);
    }
}
