package dev.weft.internal.cli.verify;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The start of what a model printed, and a digest of it all. */
record Capture(String start, String digest) {
    private static final int KEPT_BYTES = 8 << 20;
    private static final int SHOWN_CHARS = 160;

    static Capture of(InputStream stream) throws IOException {
        try (DigestInputStream in = new DigestInputStream(stream, MessageDigest.getInstance("SHA-256"))) {
            String start = new String(in.readNBytes(KEPT_BYTES), Charset.defaultCharset());
            in.transferTo(OutputStream.nullOutputStream());
            return new Capture(
                    start, HexFormat.of().formatHex(in.getMessageDigest().digest()));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }

    /** Describes the first line that differs. */
    String contrast(Capture other) {
        List<String> ours = start.lines().toList();
        List<String> theirs = other.start.lines().toList();
        for (int i = 0; i < Math.max(ours.size(), theirs.size()); i++) {
            if (i >= ours.size() || i >= theirs.size() || !ours.get(i).equals(theirs.get(i))) {
                return "line " + (i + 1) + ": " + quote(ours, i) + " against " + quote(theirs, i);
            }
        }
        return "differs in its line ends, in bytes that are not text, or after the first 8 MB";
    }

    private static String quote(List<String> lines, int index) {
        if (index >= lines.size()) {
            return "no line";
        }
        String line = lines.get(index).replaceAll("\\p{Cntrl}", " ");
        return "'" + (line.length() > SHOWN_CHARS ? line.substring(0, SHOWN_CHARS) + "..." : line) + "'";
    }
}
