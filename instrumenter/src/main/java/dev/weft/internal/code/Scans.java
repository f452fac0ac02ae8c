package dev.weft.internal.code;

import org.objectweb.asm.Opcodes;

/**
 * Has a list's scan touch the elements ahead of it. Barriers make a loop's body longer, so fewer of its cache misses would
 * overlap than in the unwoven loop.
 *
 * <pre>array index → array index</pre>
 */
final class Scans {
    private Scans() {}

    static void apply(Site site) {
        if (site.opcode() == Opcodes.AALOAD && site.subject.isTwin() && site.subject.node.name.contains("/ArrayList")) {
            String method = site.body.method.name;
            if (method.equals("next") || method.startsWith("forEach")) {
                site.before.load(0).load(1).call(Hook.SCANS);
            }
        }
    }
}
