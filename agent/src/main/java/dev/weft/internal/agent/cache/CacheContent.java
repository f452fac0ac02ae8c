package dev.weft.internal.agent.cache;

import dev.weft.internal.weave.Woven;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The content of a program's cache file.
 *
 * @param facts in the order in which they were learnt
 * @param twins the names in the {@link TwinFile} of all that the entries need, supertypes first
 */
record CacheContent(List<Fact> facts, List<CachedClass> entries, List<String> twins) {
    static final CacheContent EMPTY = new CacheContent(List.of(), List.of(), List.of());

    /** Returns {@link #EMPTY} for a file that is missing, damaged or another key's. */
    static CacheContent decode(String key, byte @Nullable [] file) {
        try (DataInputStream in = Envelope.open(key, file)) {
            return read(in);
        } catch (IOException damaged) {
            return EMPTY;
        }
    }

    private static CacheContent read(DataInputStream in) throws IOException {
        List<Fact> facts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            facts.add(new Fact(in.readBoolean(), in.readUTF(), in.readUTF()));
        }
        List<CachedClass> entries = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            entries.add(new CachedClass(in.readUTF(), in.readUTF(), in.readBoolean(), in.readInt(), readWoven(in)));
        }
        return new CacheContent(facts, entries, readTexts(in));
    }

    private static Woven readWoven(DataInputStream in) throws IOException {
        byte[] bytes = Envelope.readBytes(in);
        Set<String> twins = new LinkedHashSet<>(readTexts(in));
        boolean initialises = in.readBoolean();
        List<String> warnings = readTexts(in);
        return new Woven(bytes, twins, initialises, warnings, in.readBoolean() ? in.readUTF() : null);
    }

    private static List<String> readTexts(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            texts.add(in.readUTF());
        }
        return texts;
    }

    /** @throws IOException if a text is too long for the layout */
    byte[] encode(String key) throws IOException {
        Envelope file = new Envelope(key);
        DataOutputStream out = file.out;
        out.writeInt(facts.size());
        for (Fact fact : facts) {
            out.writeBoolean(fact.ofFile());
            out.writeUTF(fact.name());
            out.writeUTF(fact.answer());
        }
        out.writeInt(entries.size());
        for (CachedClass entry : entries) {
            out.writeUTF(entry.name());
            out.writeUTF(entry.input());
            out.writeBoolean(entry.excluded());
            out.writeInt(entry.facts());
            writeWoven(out, entry.woven());
        }
        writeTexts(out, twins);
        return file.seal();
    }

    private static void writeWoven(DataOutputStream out, Woven woven) throws IOException {
        Envelope.writeBytes(out, woven.bytes());
        writeTexts(out, woven.twins());
        out.writeBoolean(woven.initialises());
        writeTexts(out, woven.warnings());
        String failure = woven.failure();
        out.writeBoolean(failure != null);
        if (failure != null) {
            out.writeUTF(failure);
        }
    }

    private static void writeTexts(DataOutputStream out, Collection<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            out.writeUTF(text);
        }
    }
}
