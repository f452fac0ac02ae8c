package dev.weft.toolkit.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** Turns a file's bytes into text. Unicode shows its form; a code page does not, and is refused, not guessed. */
final class Decoding {
    private static final int PIECE = 8192;

    private Decoding() {}

    /** Checks the bytes, and returns what opens them as text, which can be done several times and takes no copy. */
    static Supplier<Reader> text(String source, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4)
                || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)
                || startsWith(bytes, 0x1F, 0x8B)) {
            throw new CsvException(source, "this is a workbook or an archive; save the sheet as CSV");
        }
        Charset charset = charset(bytes);
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        CharBuffer piece = CharBuffer.allocate(PIECE);
        CoderResult result = CoderResult.OVERFLOW;
        while (result.isOverflow()) {
            result = decoder.decode(rest, piece.clear(), true);
        }
        if (result.isError()) {
            throw new CsvException(
                    source,
                    (new String(bytes, 0, rest.position(), charset) + "?")
                            .lines()
                            .count(),
                    "the text is not " + charset + ", and its encoding cannot be told; save the file as CSV UTF-8");
        }
        return () -> new WithoutMarks(new InputStreamReader(new ByteArrayInputStream(bytes), charset));
    }

    /** Drops byte-order marks, which files that were joined also have in the middle. */
    private static final class WithoutMarks extends Reader {
        private final Reader text;

        WithoutMarks(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int end = offset;
            while (end == offset && length > 0) {
                int count = text.read(buffer, offset, length);
                if (count < 0) {
                    return count;
                }
                for (int i = offset; i < offset + count; i++) {
                    if (buffer[i] != '\uFEFF') {
                        buffer[end++] = buffer[i];
                    }
                }
            }
            return end - offset;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }

    /** Without a byte-order mark, the zero bytes of a first character below U+0100 give the form away. */
    private static Charset charset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || (bytes.length > 3 && (bytes[1] | bytes[2] | bytes[3]) == 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(bytes, 0, 0)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        } else if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
