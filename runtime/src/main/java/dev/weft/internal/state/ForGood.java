package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.Domain;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** The arbiter of code that nothing can undo or hold up. */
final class ForGood implements Arbiter {
    @Override
    public void join(Domain domain, Tracked object) {
        throw new IllegalStateException("code that runs for good joins no history");
    }

    @Override
    public void runAlone(String cause, @Nullable Tracked contested) {}

    @Override
    public void output(String cause) {}

    @Override
    public void attend() {}

    @Override
    public PrintStream console(PrintStream stream) {
        return stream;
    }
}
