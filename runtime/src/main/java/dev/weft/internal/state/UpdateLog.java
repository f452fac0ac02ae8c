package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.internal.jit.OutOfLine;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one worker's deferred updates, with their operands. The worker appends, and the coordinator reads what GVT has passed
 * through a {@link Playback}. Unlike a journal of saved state, it gives its values back in the order in which they were put.
 */
public final class UpdateLog extends Journal {
    private static final int WORDS = 2048;
    private static final int REFERENCES = 1024;

    private long[] words;
    private @Nullable Object[] references = new Object[REFERENCES];
    private int wordsTop;
    private int referencesTop;

    /** Where the last whole update ends. */
    private long end;

    public UpdateLog() {
        this(new long[WORDS]);
    }

    /** Takes the array of a log that nothing will read again. */
    UpdateLog(long[] words) {
        this.words = words;
    }

    /** Returns its array of numbers, unless one event has made that grow. */
    long @Nullable [] reusableWords() {
        return words.length == WORDS ? words : null;
    }

    /** Whether the next event should have a new log. */
    public boolean isFull() {
        return wordsTop > WORDS - WORDS / 16 || referencesTop > REFERENCES - REFERENCES / 16;
    }

    /**
     * Starts an update, whose operands follow.
     *
     * @param update its {@link DeferralSite}, or a {@link DeferredCall} that has its operands
     * @param outputs how many calls of output its event has made so far
     */
    public void begin(Object update, long hashPosition, int outputs) {
        wordsTop = (int) end;
        referencesTop = (int) (end >>> Integer.SIZE);
        putReference(update);
        putBits(hashPosition << Integer.SIZE | outputs);
    }

    /** Ends that update. */
    public void finish() {
        end = (long) referencesTop << Integer.SIZE | wordsTop;
    }

    public long position() {
        return end;
    }

    @Override
    public void putBits(long value) {
        if (wordsTop == words.length) {
            grow();
        }
        words[wordsTop++] = value;
    }

    @Override
    public void putReference(@Nullable Object reference) {
        if (referencesTop == references.length) {
            grow();
        }
        references[referencesTop++] = reference;
    }

    @OutOfLine
    private void grow() {
        long[] moreWords = Arrays.copyOf(words, Math.max(words.length, 2 * wordsTop));
        @Nullable Object[] moreReferences = Arrays.copyOf(references, Math.max(references.length, 2 * referencesTop));
        // Pairs with the reader's fence: it sees the old array or a whole copy.
        VarHandle.releaseFence();
        words = moreWords;
        references = moreReferences;
    }

    @Override
    public long takeBits() {
        throw new UnsupportedOperationException("only a reader takes");
    }

    @Override
    public @Nullable Object takeReference() {
        throw new UnsupportedOperationException("only a reader takes");
    }

    /** Makes the updates of one event after another. It leaves the logs as they are. */
    public static final class Playback extends Journal {
        private long[] words = new long[0];
        private @Nullable Object[] references = new Object[0];
        private @Nullable UpdateLog log;
        private int word;
        private int reference;
        private int lastWord;
        private long header;
        private Object update = this;

        public void open(UpdateLog opened, long from, long to) {
            if (opened != log || (int) to > words.length || (int) (to >>> Integer.SIZE) > references.length) {
                log = opened;
                words = opened.words;
                references = opened.references;
                VarHandle.acquireFence();
            }
            word = (int) from;
            reference = (int) (from >>> Integer.SIZE);
            lastWord = (int) to;
        }

        /** Moves on to the next update, which must then be applied. Returns false if there is none. */
        public boolean next() {
            if (word == lastWord) {
                return false;
            }
            header = takeBits();
            update = Objects.requireNonNull(takeReference());
            return true;
        }

        public long hashPosition() {
            return header >>> Integer.SIZE;
        }

        public int outputsBefore() {
            return (int) header;
        }

        public DeferralSite site() {
            return update instanceof DeferralSite site ? site : ((DeferredCall) update).site;
        }

        public void apply() throws Throwable {
            if (update instanceof DeferralSite site) {
                site.apply(this);
            } else {
                ((DeferredCall) update).run();
            }
        }

        @Override
        public long takeBits() {
            return words[word++];
        }

        @Override
        public @Nullable Object takeReference() {
            return references[reference++];
        }

        @Override
        public void putBits(long value) {
            throw new UnsupportedOperationException("a reader only takes");
        }

        @Override
        public void putReference(@Nullable Object value) {
            throw new UnsupportedOperationException("a reader only takes");
        }
    }
}
