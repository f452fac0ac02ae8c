package dev.weft.internal.agent.cache;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The woven twins that all programs share, as they depend only on Weft's build, the JDK and the role in a cluster. */
record TwinFile(CacheFolder folder, String key) {
    /** Returns the twins by name, supertypes first. A file that is missing or damaged has none. */
    Map<String, byte[]> read() {
        Map<String, byte[]> twins = new LinkedHashMap<>();
        try (DataInputStream in = Envelope.open(key, folder.read(Checksums.of(key)))) {
            for (int left = in.readInt(); left > 0; left--) {
                twins.put(in.readUTF(), Envelope.readBytes(in));
            }
        } catch (IOException damaged) {
            twins.clear();
        }
        return twins;
    }

    /** Adds twins, which come with all that they need, to those that the file has by now. */
    void add(Map<String, byte[]> defined) throws IOException {
        Map<String, byte[]> twins = read();
        if (twins.keySet().containsAll(defined.keySet())) {
            return;
        }
        twins.putAll(defined);
        Envelope file = new Envelope(key);
        file.out.writeInt(twins.size());
        for (Map.Entry<String, byte[]> twin : twins.entrySet()) {
            file.out.writeUTF(twin.getKey());
            Envelope.writeBytes(file.out, twin.getValue());
        }
        folder.write(Checksums.of(key), file.seal());
    }
}
