package dev.weft.twin;

/** Gives access to this package, so that twins can be defined in it. */
public final class Anchor {
    private Anchor() {}
}
