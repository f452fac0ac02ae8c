package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.stats.SlowPathKind;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** The slow paths of code that nothing can undo or hold up. */
public class NonSpeculativeHandler implements SlowPathHandler {
    @Override
    public void join(LockDomain domain, Tracked object) {
        throw new IllegalStateException("code that runs for good joins no history");
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {}

    @Override
    public void output(SlowPathKind kind, String detail) {}

    @Override
    public void onPoll() {}

    @Override
    public PrintStream console(PrintStream stream) {
        return stream;
    }
}
