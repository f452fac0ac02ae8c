package dev.weft.internal.console;

import java.io.PrintStream;
import java.util.Formatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stand-in for a console stream. It turns every value into text, so a subclass need only pass on text and bytes. */
public abstract class TextConsole extends PrintStream {
    private final PrintStream target;

    protected TextConsole(PrintStream real) {
        super(real);
        target = real;
    }

    /** Returns the stream that code may have kept from before a stand-in replaced it in {@link System}, or else the stream itself. */
    public static PrintStream unwrap(PrintStream stream) {
        return stream instanceof TextConsole standIn ? standIn.unwrapped() : stream;
    }

    protected PrintStream unwrapped() {
        return this;
    }

    /** Whether what it stands in for is {@link ConsoleStreams#isPlain}. */
    protected boolean isPlain() {
        return ConsoleStreams.isPlain(target);
    }

    @Override
    public PrintStream format(String format, @Nullable Object... arguments) {
        return format(Locale.getDefault(Locale.Category.FORMAT), format, arguments);
    }

    @Override
    public PrintStream format(@Nullable Locale locale, String format, @Nullable Object... arguments) {
        // An argument may print something itself, and what precedes a failure is printed all the same.
        StringBuilder text = new StringBuilder();
        try {
            new Formatter(areValues(arguments) ? text : this, locale).format(format, arguments);
        } finally {
            if (!text.isEmpty()) {
                print(text.toString());
            }
        }
        return this;
    }

    private static boolean areValues(@Nullable Object @Nullable [] arguments) {
        for (int i = 0; arguments != null && i < arguments.length; i++) {
            Object argument = arguments[i];
            if (argument != null
                    && !(argument instanceof String)
                    && !(argument instanceof Number && argument.getClass().getClassLoader() == null)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void print(boolean value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(boolean value) {
        println(String.valueOf(value));
    }

    @Override
    public void print(char value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(char value) {
        println(String.valueOf(value));
    }

    @Override
    public void print(int value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(int value) {
        println(String.valueOf(value));
    }

    @Override
    public void print(long value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(long value) {
        println(String.valueOf(value));
    }

    @Override
    public void print(float value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(float value) {
        println(String.valueOf(value));
    }

    @Override
    public void print(double value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(double value) {
        println(String.valueOf(value));
    }

    @Override
    public void print(char[] value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(char[] value) {
        println(String.valueOf(value));
    }

    @Override
    public void print(@Nullable Object value) {
        print(Objects.requireNonNull(String.valueOf(value)));
    }

    @Override
    public void println(@Nullable Object value) {
        println(String.valueOf(value));
    }

    /** Returns the stream on which the model believes that it prints. */
    public PrintStream asTheModelKnowsIt() {
        return this;
    }
}
