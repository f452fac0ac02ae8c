package post.parts;

import dev.weft.LogicalProcess;

/** Woven in its own module, and extended in another. */
public abstract class Counter extends LogicalProcess {
    public long takings;
}
