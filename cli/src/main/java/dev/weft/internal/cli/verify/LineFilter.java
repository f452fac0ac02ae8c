package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.UsageException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The lines of a model's output that a comparison leaves out, such as those that tell the wall clock. */
record LineFilter(List<Pattern> patterns) {
    /** A longer line is judged in pieces. */
    private static final int LONGEST_LINE = 1 << 20;

    static LineFilter of(List<String> expressions) {
        try {
            return new LineFilter(expressions.stream().map(Pattern::compile).toList());
        } catch (PatternSyntaxException bad) {
            throw new UsageException(
                    "bad value '" + bad.getPattern() + "' for --ignore-lines: " + bad.getDescription());
        }
    }

    /** Returns the bytes of the lines that are kept. */
    InputStream apply(InputStream output) {
        return patterns.isEmpty() ? output : new Filtered(new BufferedInputStream(output));
    }

    private final class Filtered extends InputStream {
        private final InputStream source;
        private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

        Filtered(InputStream source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            return advance() ? line.read() : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return length == 0 ? 0 : advance() ? line.read(bytes, offset, length) : -1;
        }

        private boolean advance() throws IOException {
            while (line.available() == 0) {
                ByteArrayOutputStream next = new ByteArrayOutputStream();
                for (int last = 0; last != '\n' && next.size() < LONGEST_LINE && (last = source.read()) >= 0; ) {
                    next.write(last);
                }
                if (next.size() == 0) {
                    return false;
                }
                String text = next.toString(Charset.defaultCharset());
                if (patterns.stream().noneMatch(pattern -> pattern.matcher(text).find())) {
                    line = new ByteArrayInputStream(next.toByteArray());
                }
            }
            return true;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
