package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.console.TextConsole;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The console of a node other than 0. What events print is taken down, and printed by node 0 when they commit. */
public final class RemoteConsole extends TextConsole {
    private static final ThreadLocal<List<Piece>> TAKEN = new ThreadLocal<>();

    private static volatile boolean outIsPlain = true;
    private static volatile boolean errIsPlain = true;

    private final PrintStream real;
    private final boolean error;

    /** @param content a text, bytes, or null for a flush */
    record Piece(boolean error, @Nullable Object content, boolean endsLine) {}

    private RemoteConsole(PrintStream real, boolean error) {
        super(real);
        this.real = real;
        this.error = error;
    }

    public static void install() {
        System.setOut(new RemoteConsole(System.out, false));
        System.setErr(new RemoteConsole(System.err, true));
    }

    /** Takes whether node 0's two streams, on which this node's output ends up, are plain. */
    public static void follow(boolean out, boolean err) {
        outIsPlain = out;
        errIsPlain = err;
    }

    @Override
    protected boolean isPlain() {
        return error ? errIsPlain : outIsPlain;
    }

    /** Returns what the held output of an event would print. */
    static List<Piece> takeDown(List<Runnable> output) {
        List<Piece> pieces = new ArrayList<>();
        TAKEN.set(pieces);
        try {
            output.forEach(Runnable::run);
        } finally {
            TAKEN.remove();
        }
        return pieces;
    }

    static void write(List<Piece> pieces, MessageWriter out) {
        out.number(pieces.size());
        for (Piece piece : pieces) {
            out.flag(piece.error())
                    .flag(piece.endsLine())
                    .flag(piece.content() instanceof String)
                    .flag(piece.content() instanceof byte[]);
            if (piece.content() instanceof String text) {
                out.text(text);
            } else if (piece.content() instanceof byte[] bytes) {
                out.bytes(bytes);
            }
        }
    }

    static void read(MessageReader in, Consumer<Runnable> output) {
        for (int left = in.count(); left > 0; left--) {
            boolean error = in.flag();
            boolean endsLine = in.flag();
            boolean text = in.flag();
            boolean bytes = in.flag();
            Piece piece = new Piece(error, text ? in.text() : bytes ? in.bytes() : null, endsLine);
            output.accept(() -> play(piece, error ? System.err : System.out));
        }
    }

    private static void play(Piece piece, PrintStream stream) {
        if (piece.content() instanceof byte[] bytes) {
            stream.write(bytes, 0, bytes.length);
        } else if (!(piece.content() instanceof String text)) {
            stream.flush();
        } else if (piece.endsLine()) {
            stream.println(text);
        } else {
            stream.print(text);
        }
    }

    private void take(@Nullable Object content, boolean endsLine) {
        List<Piece> pieces = TAKEN.get();
        Piece piece = new Piece(error, content, endsLine);
        if (pieces != null) {
            pieces.add(piece);
        } else {
            play(piece, real);
        }
    }

    @Override
    public void print(@Nullable String text) {
        take(String.valueOf(text), false);
    }

    @Override
    public void println(@Nullable String text) {
        take(String.valueOf(text), true);
    }

    @Override
    public void println() {
        take("", true);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        take(Arrays.copyOfRange(bytes, offset, offset + length), false);
    }

    @Override
    public void write(int value) {
        take(new byte[] {(byte) value}, false);
    }

    @Override
    public void flush() {
        take(null, false);
    }
}
