package dev.weft.internal.code;

import dev.weft.internal.flow.Access;
import dev.weft.internal.flow.Flow;

/**
 * Checks an array's owner before an element is read, and saves an element before it is written.
 *
 * <pre>array index [value] → array index [value]</pre>
 */
final class ElementBarriers {
    private ElementBarriers() {}

    static void apply(Site site) {
        if (site.guarded) {
            return;
        } else if (Flow.isArrayLoad(site.opcode())) {
            read(site, 0);
        } else if (Flow.isArrayStore(site.opcode()) && site.operand(0).access() != Access.FRESH) {
            site.before.load(0).load(1).call(Hook.ARRAY_WRITE);
        }
    }

    static void read(Site site, int operand) {
        if (!site.operand(operand).access().covers(Access.READ)) {
            site.before.load(operand).call(Hook.ARRAY_READ);
        }
    }
}
