package dev.weft.internal.agent.cache;

import dev.weft.internal.weave.Woven;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The content of one cache file: its key, these three lists, and the CRCs of all that. The key names Weft's build, so
 * the layout needs no version.
 *
 * @param facts in the order in which they were learnt
 * @param twins woven, supertypes first, with all that they and the entries need
 */
record CacheContent(List<Fact> facts, List<CachedClass> entries, List<byte[]> twins) {
    static final CacheContent EMPTY = new CacheContent(List.of(), List.of(), List.of());

    /** Returns {@link #EMPTY} for a file that is missing, damaged or another key's. */
    static CacheContent decode(String key, byte @Nullable [] file) {
        if (file == null || file.length < Long.BYTES) {
            return EMPTY;
        }
        int length = file.length - Long.BYTES;
        if (Checksums.crcs(file, length) != ByteBuffer.wrap(file).getLong(length)) {
            return EMPTY;
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(file, 0, length))) {
            return in.readUTF().equals(key) ? read(in) : EMPTY;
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
        List<byte[]> twins = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            twins.add(readBytes(in));
        }
        return new CacheContent(facts, entries, twins);
    }

    private static Woven readWoven(DataInputStream in) throws IOException {
        byte[] bytes = readBytes(in);
        Set<String> twins = new LinkedHashSet<>(readTexts(in));
        boolean initialises = in.readBoolean();
        List<String> warnings = readTexts(in);
        return new Woven(bytes, twins, initialises, warnings, in.readBoolean() ? in.readUTF() : null);
    }

    private static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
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
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(content);
        out.writeUTF(key);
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
        out.writeInt(twins.size());
        for (byte[] twin : twins) {
            writeBytes(out, twin);
        }
        out.writeLong(0);
        byte[] file = content.toByteArray();
        int length = file.length - Long.BYTES;
        ByteBuffer.wrap(file).putLong(length, Checksums.crcs(file, length));
        return file;
    }

    private static void writeWoven(DataOutputStream out, Woven woven) throws IOException {
        writeBytes(out, woven.bytes());
        writeTexts(out, woven.twins());
        out.writeBoolean(woven.initialises());
        writeTexts(out, woven.warnings());
        String failure = woven.failure();
        out.writeBoolean(failure != null);
        if (failure != null) {
            out.writeUTF(failure);
        }
    }

    private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static void writeTexts(DataOutputStream out, Collection<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            out.writeUTF(text);
        }
    }
}
