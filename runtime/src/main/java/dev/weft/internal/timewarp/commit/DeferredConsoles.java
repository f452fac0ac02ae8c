package dev.weft.internal.timewarp.commit;

import dev.weft.internal.console.TextConsole;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** The stand-ins for {@code System.out} and {@code System.err}. The coordinator renews them while the workers are paused. */
public final class DeferredConsoles {
    private DeferredConsole[] standIns = new DeferredConsole[0];

    /** Follows a call of {@code System.setOut} or {@code setErr}, if there was one. */
    public void renew() {
        if (standIns.length == 0 || standIns[0].real != System.out || standIns[1].real != System.err) {
            standIns = new DeferredConsole[] {new DeferredConsole(System.out), new DeferredConsole(System.err)};
        }
    }

    /** Returns the stand-in for a stream that is the console, or null for any other. */
    public @Nullable DeferredConsole standInFor(PrintStream stream) {
        for (DeferredConsole console : standIns) {
            if (stream == console.real || stream == console || stream == TextConsole.unwrap(console.real)) {
                return console;
            }
        }
        return null;
    }
}
