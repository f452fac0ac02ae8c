package dev.weft.internal.twin;

/** Stands in for {@code new Object()}, to which weaving adds a repeatable hash code. */
final class ObjectTemplate {
    public ObjectTemplate() {}

    @Override
    public String toString() {
        return "java.lang.Object@" + Integer.toHexString(hashCode());
    }
}
