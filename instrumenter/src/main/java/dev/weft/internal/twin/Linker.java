package dev.weft.internal.twin;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.weft.internal.twin.Source.Member;
import dev.weft.internal.twin.Twins.Redirect;

/** Decides which field or method each reference in one twin's code goes to, borrowing methods where it must. */
final class Linker {
    /** A reference to a field or a method, with the instruction that uses it. */
    record Ref(int opcode, String owner, String name, String descriptor, boolean onInterface) {
        Ref with(String newOwner, String newName, String newDescriptor) {
            return new Ref(opcode, newOwner, newName, newDescriptor, onInterface);
        }
    }

    private final TwinClass twin;
    private final Renamer renamer;
    private final Sources sources;

    Linker(TwinClass twin, Renamer renamer, Sources sources) {
        this.twin = twin;
        this.renamer = renamer;
        this.sources = sources;
    }

    /** A final method of the real superclass cannot be overridden, so its copy has another name. */
    static String nameOf(Member method) {
        boolean clashes = method.is(ACC_FINAL)
                && method.is(ACC_PUBLIC | ACC_PROTECTED)
                && !method.is(ACC_STATIC)
                && Family.isTwinned(method.owner().name);
        return clashes ? Grafts.ADDED.concat(method.name()) : method.name();
    }

    String descriptor(Member method) {
        return Grafts.isGraft(method.owner().name)
                ? renamer.publicDescriptor(method.descriptor())
                : renamer.descriptor(method);
    }

    Ref field(Ref ref) {
        if (Grafts.isGraft(ref.owner)) {
            String descriptor = ref.name.startsWith(Grafts.ADDED)
                    ? ref.descriptor
                    : sources.field(Grafts.targetOf(ref.owner), ref.name).descriptor();
            return ref.with(renamer.type(ref.owner), ref.name, renamer.descriptor(descriptor));
        }
        String owner = renamer.type(ref.owner);
        if (owner.equals(ref.owner)
                && owner.startsWith(Family.UTIL)
                && !sources.field(owner, ref.name).is(ACC_PUBLIC)) {
            if (!renamer.family.members.contains(owner)) {
                throw unreachable(ref);
            }
            owner = renamer.want(Family.plainName(owner));
        }
        return ref.with(owner, ref.name, renamer.descriptor(ref.descriptor));
    }

    /** Links a call in a graft, where a JDK type always means the real one. */
    Ref graftCall(Ref ref) {
        boolean superCall = ref.opcode == INVOKESPECIAL && !ref.name.equals("<init>");
        String owner = superCall ? twin.superName : renamer.publicType(ref.owner);
        return ref.with(owner, ref.name, renamer.publicDescriptor(ref.descriptor));
    }

    /** Links the call of a constructor of {@code owner}, which is already renamed. */
    Ref constructor(Ref ref, String owner) {
        Member target = owner.startsWith(Family.PACKAGE) ? sources.method(ref.owner, ref.name, ref.descriptor) : null;
        return ref.with(owner, ref.name, target == null ? ref.descriptor : renamer.descriptor(target));
    }

    /** Links any other call in JDK code. */
    Ref call(Ref ref) {
        if (ref.owner.charAt(0) == '[') {
            return ref.with(renamer.type(ref.owner), ref.name, ref.descriptor);
        }
        if (ref.owner.startsWith(Renamer.SECRETS)) {
            String descriptor = "(Ljava/lang/Object;".concat(ref.descriptor.substring(1));
            Member substitute = sources.method(Grafts.SUBSTITUTES, ref.name, descriptor);
            if (substitute == null) {
                throw unreachable(ref);
            }
            return borrow(substitute);
        }
        if (ref.opcode == INVOKESPECIAL) {
            return special(ref);
        }
        boolean open = !sources.isHidden(ref.owner) && (ref.onInterface || !ref.owner.startsWith(Family.UTIL));
        if (open) {
            return ref;
        }
        Member target = sources.method(ref.owner, ref.name, ref.descriptor);
        if (target == null) {
            return ref.with(renamer.type(ref.owner), ref.name, renamer.publicDescriptor(ref.descriptor));
        }
        return isOutOfPlace(target) ? borrow(target) : resolved(ref, target);
    }

    /** Whether a method is internal to a class that no twin copies whole. */
    private boolean isOutOfPlace(Member target) {
        Source owner = target.owner();
        if (target.is(ACC_STATIC)) {
            return (owner.isAbstractParent() && !target.is(ACC_PUBLIC)) || owner.name.startsWith("jdk/");
        }
        return target.is(ACC_PRIVATE) && owner.isAbstractParent() && owner != twin.source;
    }

    private Ref resolved(Ref ref, Member target) {
        String owner = renamer.type(ref.owner);
        if (!owner.equals(ref.owner)) {
            return ref.with(owner, nameOf(target), renamer.descriptor(target));
        }
        Redirect redirect = Redirects.find(ref.opcode, ref.owner, ref.name, ref.descriptor);
        if (redirect != null) {
            return new Ref(INVOKESTATIC, renamer.want(redirect.owner()), redirect.name(), redirect.descriptor(), false);
        }
        if (target.is(ACC_PUBLIC)) {
            return ref;
        }
        if (target.is(ACC_STATIC)) {
            return borrow(target);
        }
        throw unreachable(ref);
    }

    private Ref special(Ref ref) {
        Member target = sources.method(ref.owner, ref.name, ref.descriptor);
        if (target != null && target.is(ACC_PRIVATE)) {
            return target.owner() == twin.source ? ref.with(twin.name, ref.name, descriptor(target)) : borrow(target);
        }
        if (!ref.onInterface && !twin.extendsReal()) {
            return ref.with(twin.superName, ref.name, renamer.publicDescriptor(ref.descriptor));
        }
        if (target == null && ref.name.equals("clone")) {
            return shallowCopy(ref);
        }
        boolean view = TwinBuilder.VIEW_DEFAULTS.contains(ref.name);
        if (ref.onInterface && !view) {
            return ref;
        }
        target = target == null && view ? sources.defaultMethod(ref.owner, ref.name) : target;
        if (target == null) {
            throw unreachable(ref);
        }
        return borrow(target);
    }

    /** The JVM sends a super call to the nearest override, so Object.clone is reached through the real class's. */
    private Ref shallowCopy(Ref ref) {
        if (twin.declares(Grafts.SHALLOW_COPY, ref.descriptor)) {
            return new Ref(INVOKEVIRTUAL, twin.name, Grafts.SHALLOW_COPY, ref.descriptor, false);
        }
        // Where the real method is covariant, its bridge would call the twin's again.
        String covariant = "()L" + twin.superName + ";";
        boolean bridged = sources.method(twin.superName, ref.name, covariant) != null;
        return ref.with(twin.superName, ref.name, bridged ? covariant : ref.descriptor);
    }

    private Ref borrow(Member method) {
        int opcode = method.is(ACC_STATIC) ? INVOKESTATIC : INVOKESPECIAL;
        return new Ref(opcode, twin.name, twin.borrow(method), descriptor(method), false);
    }

    private static IllegalStateException unreachable(Ref ref) {
        return new IllegalStateException("it uses " + ref.owner + "." + ref.name + ", which a twin cannot reach");
    }
}
