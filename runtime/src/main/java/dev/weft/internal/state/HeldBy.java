package dev.weft.internal.state;

import dev.weft.hooks.Tracked;

/** The owner of an array that got its tag while it had one holder, whose history has its earlier writes. */
record HeldBy(Tracked holder) {}
