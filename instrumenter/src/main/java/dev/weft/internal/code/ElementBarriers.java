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

    static boolean isNeeded(Site site) {
        boolean reads = Flow.isArrayLoad(site.opcode());
        return (reads || Flow.isArrayStore(site.opcode()))
                && !site.guarded
                && !site.operand(0).access().covers(reads ? Access.READ : Access.FRESH);
    }

    static void apply(Site site) {
        if (!isNeeded(site)) {
            return;
        }
        if (Flow.isArrayLoad(site.opcode()) && site.subject.clustered()) {
            site.before.load(0).load(1).call(Hook.ELEMENT);
        } else if (Flow.isArrayLoad(site.opcode())) {
            site.before.load(0).call(Hook.ARRAY_READ);
        } else {
            site.before.load(0).load(1).call(Hook.ARRAY_WRITE);
        }
    }

    static void read(Site site, int operand) {
        if (!site.operand(operand).access().covers(Access.READ)) {
            site.before.load(operand).call(Hook.ARRAY_READ);
        }
    }
}
