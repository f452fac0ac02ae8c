package dev.weft.internal.code;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Slot;
import dev.weft.internal.twin.TwinNames;
import dev.weft.internal.twin.Twins;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Makes model code create, extend and call twins in place of the JDK's collections. The stack is unchanged. With no agent, a
 * twin is defined just before its first use, so the verifier must never need to load it: a new one is cast at once.
 */
final class TwinSubstitution implements Opcodes {
    private TwinSubstitution() {}

    static void findPlainCreation(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
            AbstractInsnNode creator = site.operand(0).creator();
            Slot copy = site.beneath();
            if (creator != null && copy != null && copy.creator() == creator) {
                site.body.plainCreations.add(creator);
            }
        }
    }

    static void apply(InstructionSite site) {
        if (site.instruction instanceof TypeInsnNode creation && site.opcode() == NEW) {
            creation.desc = use(site, twinFor(site, creation, creation.desc), creation.desc);
        } else if (site.instruction instanceof MethodInsnNode call) {
            substitute(site, call);
        } else if (site.instruction instanceof FieldInsnNode field
                && (site.opcode() == GETFIELD || site.opcode() == PUTFIELD)
                && site.operand(0).self()) {
            // As in super.modCount: the twin has fields of its own.
            field.owner = inherited(site, field.owner);
        }
    }

    private static void substitute(InstructionSite site, MethodInsnNode call) {
        if (call.name.equals("<init>")) {
            call.owner = site.operand(0).self() ? inherited(site, call.owner) : constructed(site, call.owner);
        } else if (!redirect(site, call) && site.opcode() == INVOKESPECIAL) {
            call.owner = inherited(site, call.owner);
        }
    }

    private static @Nullable String twinFor(InstructionSite site, @Nullable AbstractInsnNode creation, String real) {
        String twin = !site.subject.unwatched() || site.body.plainCreations.contains(creation)
                ? TwinNames.forNew(real)
                : null;
        return site.subject.hierarchy.isTwinUsed(twin) ? twin : null;
    }

    private static String constructed(InstructionSite site, String real) {
        String twin = twinFor(site, site.operand(0).creator(), real);
        if (twin != null && site.subject.unwatched()) {
            site.after.add(new TypeInsnNode(CHECKCAST, real));
        }
        return twin == null ? real : twin;
    }

    private static String inherited(InstructionSite site, String owner) {
        String twin = TwinNames.forExtends(owner);
        return twin != null && twin.equals(site.subject.info.superName) ? twin : owner;
    }

    private static boolean redirect(InstructionSite site, MethodInsnNode call) {
        Hierarchy hierarchy = site.subject.hierarchy;
        String owner = call.owner;
        if (!owner.startsWith("java/")) {
            Declaration target = hierarchy.method(owner, call.name, call.desc);
            if (target == null || target.origin() == Origin.MODEL) {
                return false;
            }
            owner = hierarchy.unwovenAncestor(hierarchy.get(owner)).name;
        }
        Twins.Redirect redirect = Twins.redirect(site.opcode(), owner, call.name, call.desc);
        if (redirect != null && !hierarchy.isTwinUsed(redirect.owner())) {
            return false;
        } else if (redirect != null) {
            call.setOpcode(INVOKESTATIC);
            call.owner = use(site, redirect.owner(), owner);
            call.desc = redirect.descriptor();
            call.itf = false;
        }
        return redirect != null;
    }

    private static String use(InstructionSite site, @Nullable String twin, String real) {
        if (twin == null) {
            return real;
        }
        site.subject.twins.add(twin);
        if (site.subject.unwatched()) {
            site.before.constant(twin).call(Hook.TWIN);
        }
        return twin;
    }

    /** Points the superclass's constructor call of a method that is not woven at the twin. */
    static void follow(Subject subject, MethodNode method, MethodInsnNode call) {
        String twin = TwinNames.forExtends(call.owner);
        if (twin != null && twin.equals(subject.info.superName)) {
            if (call.owner.equals("java/util/Random") && call.desc.equals("()V")) {
                method.instructions.insertBefore(call, Hook.SEED.call());
                call.desc = "(J)V";
            }
            call.owner = twin;
        }
    }
}
