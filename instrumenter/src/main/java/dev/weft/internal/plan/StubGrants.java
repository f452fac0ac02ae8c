package dev.weft.internal.plan;

import dev.weft.internal.flow.Grants;
import org.objectweb.asm.tree.FieldInsnNode;

/** What barriers allow on a cluster: nothing that lasts, as on node 0 any barrier may drop the copies that earlier ones fetched. */
final class StubGrants implements Grants {
    private final FieldUses fields;

    StubGrants(FieldUses fields) {
        this.fields = fields;
    }

    @Override
    public boolean isFinal(FieldInsnNode field) {
        return fields.isFinal(field);
    }

    /** A call may run a simulation, which takes objects to other nodes. */
    @Override
    public boolean endAtCalls() {
        return true;
    }
}
