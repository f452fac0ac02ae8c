package dev.weft.studies;

import dev.weft.LogicalProcess;
import java.util.function.Consumer;

/** A process that a test gives its first event. The package is not the API's, as Weft takes the code of that for its own. */
final class Actor extends LogicalProcess {
    private final Consumer<Actor> script;

    Actor(Consumer<Actor> script) {
        this.script = script;
    }

    Actor() {
        this(self -> {});
    }

    @Override
    protected void start() {
        script.accept(this);
    }
}
