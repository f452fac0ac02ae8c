package dev.weft.internal.cluster.transport;

import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a node tells the others first.
 *
 * @param nonce makes the keys of this run its own
 * @param host tells which nodes share cores
 * @param terms what all nodes must agree on, by name
 */
@SuppressWarnings("ArrayRecordComponent")
public record Handshake(byte[] nonce, String host, int cores, Map<String, String> terms) {
    private static final int NONCE_BYTES = 16;

    public static Handshake of(String host, int cores, Map<String, String> terms) {
        byte[] nonce = new byte[NONCE_BYTES];
        new SecureRandom().nextBytes(nonce);
        return new Handshake(nonce, host, cores, terms);
    }

    MessageWriter write() {
        MessageWriter out =
                new MessageWriter().elements(nonce).text(host).number(cores).number(terms.size());
        terms.forEach((name, value) -> out.text(name).text(value));
        return out;
    }

    static Handshake read(MessageReader in) {
        byte[] nonce = (byte[]) in.elements(byte[].class, NONCE_BYTES);
        String host = in.text();
        int cores = in.number(1, Integer.MAX_VALUE);
        Map<String, String> terms = new LinkedHashMap<>();
        for (int left = in.count(); left > 0; left--) {
            terms.put(in.text(), in.text());
        }
        return new Handshake(nonce, host, cores, terms);
    }
}
