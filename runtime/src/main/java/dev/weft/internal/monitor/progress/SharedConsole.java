package dev.weft.internal.monitor.progress;

import dev.weft.internal.console.TextConsole;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code System.out} or {@code System.err} on a terminal, and has the progress line erased before output. */
public final class SharedConsole extends TextConsole {
    private final PrintStream real;
    private final StatusLine screen;

    SharedConsole(PrintStream real, StatusLine screen) {
        super(real);
        this.real = real;
        this.screen = screen;
    }

    /** The lock is that of any print stream, by which a model can keep its lines together. */
    private synchronized void pass(Runnable output, int last) {
        screen.writeStarts();
        try {
            output.run();
        } finally {
            screen.writeEnds(last);
        }
    }

    @Override
    public void print(@Nullable String text) {
        String shown = String.valueOf(text);
        pass(() -> real.print(shown), shown.isEmpty() ? -1 : shown.charAt(shown.length() - 1));
    }

    @Override
    public void println(@Nullable String text) {
        pass(() -> real.println(text), '\n');
    }

    @Override
    public void println() {
        pass(real::println, '\n');
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        pass(() -> real.write(bytes, offset, length), length == 0 ? -1 : bytes[offset + length - 1] & 0xFF);
    }

    @Override
    public void write(int value) {
        pass(() -> real.write(value), value & 0xFF);
    }

    @Override
    public void flush() {
        real.flush();
    }

    @Override
    public void close() {
        pass(real::close, -1);
    }

    @Override
    public boolean checkError() {
        return real.checkError();
    }

    @Override
    protected PrintStream unwrapped() {
        return real;
    }
}
