package dev.weft.internal.code;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * In a cluster, each node has a console object of its own. So an event that does more with one than print on it there and then, and
 * could keep or compare it, runs alone.
 */
final class ConsoleEscapes implements Opcodes {
    private static final String STREAM = "java/io/PrintStream";

    private ConsoleEscapes() {}

    static void apply(InstructionSite site) {
        if (pushesConsole(site) && !isOnlyPrintedOn(site.body.sites, site.body.sites.indexOf(site))) {
            site.runAlone("uses the console as a value");
        }
    }

    private static boolean pushesConsole(InstructionSite site) {
        return site.instruction instanceof FieldInsnNode field
                ? field.owner.equals("java/lang/System") && field.desc.equals("L" + STREAM + ";")
                : isPrinting(site) && ((MethodInsnNode) site.instruction).desc.endsWith(")L" + STREAM + ";");
    }

    private static boolean isPrinting(InstructionSite site) {
        return site.opcode() == INVOKEVIRTUAL && ((MethodInsnNode) site.instruction).owner.equals(STREAM);
    }

    private static boolean isOnlyPrintedOn(List<InstructionSite> sites, int pusher) {
        int place = sites.get(pusher).stackSize() - sites.get(pusher).types.length;
        for (InstructionSite site : sites.subList(pusher + 1, sites.size())) {
            boolean onTop = site.stackSize() == place + 1;
            if (isPrinting(site) && site.stackSize() - site.types.length == place) {
                return true;
            } else if (site.stackSize() <= place || (onTop && site.opcode() >= POP && site.opcode() <= SWAP)) {
                return onTop && site.opcode() == POP;
            } else if (site.stackSize() - site.types.length <= place || (onTop && site.opcode() == ASTORE)) {
                return false;
            }
        }
        return false;
    }

    /** Whether the receiver of a call is most likely {@code System.out} or {@code System.err}. */
    static boolean printsOnConsole(InstructionSite site) {
        List<InstructionSite> sites = site.body.sites;
        int place = site.stackSize() - site.types.length;
        for (int i = isPrinting(site) ? sites.indexOf(site) - 1 : -1; i >= 0; i--) {
            if (sites.get(i).stackSize() <= place) {
                return sites.get(i).opcode() == GETSTATIC && pushesConsole(sites.get(i));
            }
        }
        return false;
    }
}
