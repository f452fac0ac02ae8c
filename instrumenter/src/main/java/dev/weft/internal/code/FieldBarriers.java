package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.flow.Access;
import dev.weft.internal.flow.Flow;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Checks an object's owner before one of its fields is read, and saves it before one is written.
 *
 * <pre>object [value] → object [value]</pre>
 */
final class FieldBarriers implements Flow.Grants, Opcodes {
    private final Subject subject;

    FieldBarriers(Subject subject) {
        this.subject = subject;
    }

    @Override
    public Access after(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (subject.clustered()) {
            // On node 0 any barrier may drop the copies that earlier ones fetched.
            return Access.NONE;
        } else if (Flow.isArrayLoad(opcode) || Flow.isArrayStore(opcode)) {
            return Access.READ;
        } else if (instruction instanceof FieldInsnNode field && opcode >= GETFIELD) {
            Declaration target = subject.hierarchy.field(field.owner, field.name, field.desc);
            if (target != null && isTagged(target, field)) {
                return opcode == GETFIELD ? Access.READ : target.is(ACC_FINAL) ? Access.NONE : Access.WRITE;
            }
        }
        return Access.NONE;
    }

    /** A call may run a simulation, which takes objects to other nodes. */
    @Override
    public boolean endAtCalls() {
        return subject.clustered();
    }

    private static boolean hasTag(Declaration target) {
        return target.origin().woven() && !target.owner().isRecord();
    }

    private static boolean isTagged(Declaration target, FieldInsnNode field) {
        return hasTag(target) && ClassInfo.isGuarded(target.access(), field.desc);
    }

    static void apply(Site site) {
        if (!(site.instruction instanceof FieldInsnNode field) || site.opcode() < GETFIELD) {
            return;
        }
        boolean write = site.opcode() == PUTFIELD;
        Access held = site.operand(0).access();
        if (held == Access.FRESH) {
            return;
        }
        Declaration target = site.subject.hierarchy.field(field.owner, field.name, field.desc);
        if (target == null) {
            site.before.load(0).call(write ? Hook.WRITE : Hook.READ);
        } else if (write
                && site.subject.clustered()
                && site.operand(0).self()
                && site.body.method.name.equals("<init>")) {
            if (hasTag(target)) {
                callBarrier(site, field, Added.WRITE);
            }
        } else if (write && (target.is(ACC_FINAL) || !target.origin().woven())) {
            site.runAlone(
                    "writes " + target.owner().name.replace('/', '.') + "." + field.name + ", which is not tracked");
        } else if (isTagged(target, field)) {
            if (!held.covers(write ? Access.WRITE : Access.READ)) {
                callBarrier(site, field, write ? Added.WRITE : Added.READ);
            }
        } else if (site.subject.clustered() && hasTag(target)) {
            site.before.load(0).call(Hook.FIXED);
        } else if (target.origin() == Origin.FOREIGN && ClassInfo.isGuarded(target.access(), field.desc)) {
            site.before.load(0).call(Hook.READS).op(POP);
        }
    }

    private static void callBarrier(Site site, FieldInsnNode field, String barrier) {
        site.before.load(0).add(site.body.loadContext());
        site.before.add(new MethodInsnNode(INVOKESTATIC, field.owner, barrier, Added.BARRIER));
    }
}
