package dev.weft.internal.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Lets a speculative event lock a private object in place of the model's. Events that take monitors in different orders
 * are harmless one at a time, but would deadlock two workers; so would a monitor held around {@code run}.
 *
 * <pre>object → stand-in; dup; astore; monitorenter</pre>
 */
final class Monitors implements Opcodes {
    private Monitors() {}

    static void apply(InstructionSite site) {
        if (site.opcode() == DUP && startsBlock(site.instruction)) {
            site.before.call(Hook.MONITOR);
        } else if (site.opcode() == MONITORENTER && !endsPattern(site.instruction)) {
            site.runAlone("takes a monitor in a way that Weft does not know");
        }
    }

    /** Makes the stack maps that are about to be added give the variable of each monitor the type that its stand-in needs. */
    static void widen(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction.getOpcode() == DUP && startsBlock(instruction)) {
                method.instructions.insertBefore(instruction, new TypeInsnNode(CHECKCAST, "java/lang/Object"));
            }
        }
    }

    private static boolean startsBlock(AbstractInsnNode dup) {
        AbstractInsnNode store = dup.getNext();
        return store.getOpcode() == ASTORE
                && store.getNext().getOpcode() == MONITORENTER
                && keepsAsObject(store.getNext(), ((VarInsnNode) store).var);
    }

    static boolean endsPattern(AbstractInsnNode enter) {
        AbstractInsnNode dup = enter.getPrevious().getPrevious();
        return dup != null && dup.getOpcode() == DUP && startsBlock(dup);
    }

    /** The stand-in only fits a variable that is used for nothing but leaving the monitor, as javac's is. */
    private static boolean keepsAsObject(AbstractInsnNode enter, int variable) {
        boolean left = false;
        for (AbstractInsnNode at = enter.getNext(); at != null; at = at.getNext()) {
            if (at instanceof FrameNode frame) {
                int index = 0;
                for (Object local : frame.local) {
                    if (index == variable) {
                        return local.equals("java/lang/Object");
                    }
                    index += LONG.equals(local) || DOUBLE.equals(local) ? 2 : 1;
                }
                return false;
            } else if (at instanceof VarInsnNode use && use.var == variable) {
                if (use.getOpcode() != ALOAD || nextInstruction(use).getOpcode() != MONITOREXIT) {
                    // With no stack maps, the variable's life ends where it is given another value.
                    return left && use.getOpcode() >= ISTORE && use.getOpcode() <= ASTORE;
                }
                left = true;
            }
        }
        return left;
    }

    private static AbstractInsnNode nextInstruction(AbstractInsnNode instruction) {
        AbstractInsnNode next = instruction.getNext();
        while (next.getOpcode() < 0 && next.getNext() != null) {
            next = next.getNext();
        }
        return next;
    }

    /**
     * Turns a synchronized method into a synchronized block.
     *
     * @param compiled whether the JIT compiler may take the method. It refuses one that keeps a class's monitor in no variable.
     */
    static void ofMethod(Body body, boolean compiled) {
        MethodNode method = body.method;
        if ((method.access & ACC_SYNCHRONIZED) != 0) {
            method.access &= ~ACC_SYNCHRONIZED;
            boolean ofClass = (method.access & ACC_STATIC) != 0;
            body.entry.add(ofClass ? new LdcInsnNode(body.subject.type()) : new VarInsnNode(ALOAD, 0));
            if (body.speculative) {
                body.entry.add(body.loadContext());
                body.entry.add(Hook.MONITOR.call());
            }
            if (body.speculative || (ofClass ? compiled : !keepsReceiver(body))) {
                body.bracket("java/lang/Object", new InsnNode(MONITORENTER), new InsnNode(MONITOREXIT));
            } else {
                // With no variable for the monitor, the frame is as large as the unwoven one.
                body.entry.add(new InsnNode(MONITORENTER));
                if (ofClass) {
                    body.onExit(new LdcInsnNode(body.subject.type()), new InsnNode(MONITOREXIT));
                } else {
                    body.onExit(new VarInsnNode(ALOAD, 0), new InsnNode(MONITOREXIT), body.subject.node.name);
                }
            }
        }
    }

    /** Whether variable 0 holds {@code this} throughout, as it does in all that javac makes. */
    private static boolean keepsReceiver(Body body) {
        for (AbstractInsnNode instruction : body.method.instructions) {
            if (instruction instanceof VarInsnNode use && use.var == 0 && use.getOpcode() != ALOAD) {
                return false;
            } else if (instruction instanceof FrameNode frame
                    && (frame.local.isEmpty() || !frame.local.get(0).equals(body.subject.node.name))) {
                return false;
            }
        }
        return true;
    }
}
