package dev.weft.internal.twin;

import org.jspecify.annotations.Nullable;

/** Generic class signatures, which Gson and Jackson follow from a model's subclass up to the collection interface. */
final class Signatures {
    private Signatures() {}

    /** Turns the signature of {@code X<K, V> extends Y} into that of {@code X<K, V> extends superName<K, V>}. */
    static @Nullable String withSuperclass(@Nullable String signature, String superName) {
        if (signature == null || signature.charAt(0) != '<') {
            return null;
        }
        int parametersEnd = signature.indexOf('>') + 1;
        StringBuilder result = new StringBuilder(signature.substring(0, parametersEnd));
        result.append('L').append(superName).append('<');
        for (int start = 1; start < parametersEnd - 1; start = signature.indexOf(';', start) + 1) {
            result.append('T')
                    .append(signature, start, signature.indexOf(':', start))
                    .append(';');
        }
        int end = parametersEnd;
        for (int depth = 0; depth > 0 || signature.charAt(end) != ';'; end++) {
            if (signature.charAt(end) == '<') {
                depth++;
            } else if (signature.charAt(end) == '>') {
                depth--;
            }
        }
        return result.append('>').append(signature.substring(end)).toString();
    }
}
