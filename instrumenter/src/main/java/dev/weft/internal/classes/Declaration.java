package dev.weft.internal.classes;

/** A field or method, with the class that declares it. */
public record Declaration(ClassInfo owner, int access) {
    public Origin origin() {
        return owner.origin;
    }

    public boolean is(int flag) {
        return (access & flag) != 0;
    }
}
