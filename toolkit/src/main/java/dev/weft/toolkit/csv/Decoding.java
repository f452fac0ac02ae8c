package dev.weft.toolkit.csv;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns a file's bytes into text. Unicode shows its form; a code page does not, and is refused, not guessed. */
final class Decoding {
    private Decoding() {}

    static String text(String source, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4)
                || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)
                || startsWith(bytes, 0x1F, 0x8B)) {
            throw new CsvException(source, "this is a workbook or an archive; save the sheet as CSV");
        }
        Charset charset = charset(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean malformed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString();
        if (malformed) {
            throw new CsvException(
                    source,
                    (decoded + "?").lines().count(),
                    "the text is not " + charset + ", and its encoding cannot be told; save the file as CSV UTF-8");
        }
        return decoded.replace("\uFEFF", "");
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
