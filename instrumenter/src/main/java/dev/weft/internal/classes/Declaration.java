package dev.weft.internal.classes;

import org.objectweb.asm.Opcodes;

/** A field or method, with the class that declares it. */
public record Declaration(ClassInfo owner, int access) {
    public Origin origin() {
        return owner.origin;
    }

    public boolean is(int flag) {
        return (access & flag) != 0;
    }

    /** Whether this is a field of an object that has a tag. */
    public boolean hasTag() {
        return owner.origin.woven() && !owner.isRecord();
    }

    /** Whether this is a method that no subclass can override. */
    public boolean isBound() {
        return is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL) || owner.is(Opcodes.ACC_FINAL);
    }
}
