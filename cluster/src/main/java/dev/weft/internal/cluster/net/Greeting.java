package dev.weft.internal.cluster.net;

import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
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
public record Greeting(byte[] nonce, String host, int cores, Map<String, String> terms) {
    private static final int NONCE_BYTES = 16;

    public static Greeting of(String host, int cores, Map<String, String> terms) {
        byte[] nonce = new byte[NONCE_BYTES];
        new SecureRandom().nextBytes(nonce);
        return new Greeting(nonce, host, cores, terms);
    }

    Out write() {
        Out out = new Out().elements(nonce).text(host).number(cores).number(terms.size());
        terms.forEach((name, value) -> out.text(name).text(value));
        return out;
    }

    static Greeting read(In in) {
        byte[] nonce = (byte[]) in.elements(byte[].class, NONCE_BYTES);
        String host = in.text();
        int cores = in.number(1, Integer.MAX_VALUE);
        Map<String, String> terms = new LinkedHashMap<>();
        for (int left = in.count(); left > 0; left--) {
            terms.put(in.text(), in.text());
        }
        return new Greeting(nonce, host, cores, terms);
    }
}
