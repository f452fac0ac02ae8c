package dev.weft.toolkit.agents;

import java.util.Objects;
import java.util.function.Consumer;

/** An entry of a visit list: where to go, and what to do there on arrival. The action is given that region. */
public record Visit<R>(R region, Consumer<? super R> action) {
    public Visit {
        Objects.requireNonNull(region, "the region to visit is null");
        Objects.requireNonNull(action, "the action of a visit is null");
    }

    /** Makes a visit with nothing to do. */
    public Visit(R region) {
        this(region, there -> {});
    }
}
