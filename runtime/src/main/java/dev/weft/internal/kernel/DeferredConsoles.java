package dev.weft.internal.kernel;

import dev.weft.internal.progress.SharedConsole;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** The stand-ins for {@code System.out} and {@code System.err}. The coordinator renews them while the workers are paused. */
final class DeferredConsoles {
    private HeldConsole[] standIns = new HeldConsole[0];

    /** Follows a call of {@code System.setOut} or {@code setErr}, if there was one. */
    void renew() {
        if (standIns.length == 0 || standIns[0].real != System.out || standIns[1].real != System.err) {
            standIns = new HeldConsole[] {new HeldConsole(System.out), new HeldConsole(System.err)};
        }
    }

    /** Returns the stand-in for a stream that is the console, or null for any other. */
    @Nullable
    HeldConsole standInFor(PrintStream stream) {
        for (HeldConsole console : standIns) {
            if (stream == console.real || stream == console || stream == SharedConsole.unwrap(console.real)) {
                return console;
            }
        }
        return null;
    }
}
