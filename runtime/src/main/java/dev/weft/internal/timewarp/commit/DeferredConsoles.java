package dev.weft.internal.timewarp.commit;

import dev.weft.internal.console.ConsoleStreams;
import dev.weft.internal.console.TextConsole;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.stats.SlowPathKind;
import java.io.PrintStream;

/** The stand-ins for {@code System.out} and {@code System.err}. The coordinator renews them while the workers are paused. */
public final class DeferredConsoles {
    private DeferredConsole[] standIns = new DeferredConsole[0];

    /** Follows a call of {@code System.setOut} or {@code setErr}, if there was one. */
    public void renew() {
        if (standIns.length == 0 || standIns[0].real != System.out || standIns[1].real != System.err) {
            standIns = new DeferredConsole[] {new DeferredConsole(System.out), new DeferredConsole(System.err)};
        }
    }

    /** Returns what an event prints on in place of a stream. If that is not the console, or runs the model's code, the event runs alone. */
    public PrintStream standInFor(PrintStream stream, SlowPathHandler event) {
        for (DeferredConsole console : standIns) {
            if (stream == console.real || stream == console || stream == TextConsole.unwrap(console.real)) {
                if (!ConsoleStreams.isPlain(console)) {
                    event.runAlone(
                            SlowPathKind.INPUT_OUTPUT, "prints on a stream that may run the model's own code", null);
                }
                return console;
            }
        }
        event.runAlone(SlowPathKind.INPUT_OUTPUT, "prints on a stream that is not the console", null);
        return stream;
    }
}
