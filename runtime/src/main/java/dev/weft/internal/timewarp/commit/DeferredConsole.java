package dev.weft.internal.timewarp.commit;

import dev.weft.internal.console.TextConsole;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ThreadContext;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code System.out} or {@code System.err}: a speculative event's output waits for its commitment. */
final class DeferredConsole extends TextConsole {
    final PrintStream real;

    DeferredConsole(PrintStream real) {
        super(real);
        this.real = real;
    }

    private void hold(Runnable output, int length) {
        AccessTracker tracker = ThreadContext.tracker();
        if (tracker != null) {
            tracker.hold(output);
            tracker.allocated(length + 64L);
        } else {
            output.run();
        }
    }

    @Override
    public void print(@Nullable String text) {
        hold(() -> real.print(text), text == null ? 0 : text.length());
    }

    @Override
    public void println(@Nullable String text) {
        hold(() -> real.println(text), text == null ? 0 : text.length());
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        byte[] copy = Arrays.copyOfRange(bytes, offset, offset + length);
        hold(() -> real.write(copy, 0, length), length);
    }

    @Override
    public void write(int value) {
        hold(() -> real.write(value), 1);
    }

    @Override
    public void println() {
        hold(real::println, 1);
    }

    @Override
    public void flush() {
        hold(real::flush, 0);
    }

    @Override
    public void close() {
        ThreadContext.runAlone("closes the console");
        real.close();
    }

    @Override
    public boolean checkError() {
        ThreadContext.runAlone("asks the console for errors");
        return real.checkError();
    }

    @Override
    public PrintStream asTheModelKnowsIt() {
        return real;
    }
}
