package dev.weft.toolkit.topology;

import org.jspecify.annotations.Nullable;

/**
 * An immutable map from edges to weights, whose versions share all but one path: a digital search tree on scrambled keys.
 * It has only final fields and no array, so it belongs to no process. Null is the empty map.
 */
final class Changes {
    private final long key;
    private final double weight;
    private final @Nullable Changes zero;
    private final @Nullable Changes one;

    private Changes(long key, double weight, @Nullable Changes zero, @Nullable Changes one) {
        this.key = key;
        this.weight = weight;
        this.zero = zero;
        this.one = one;
    }

    static double get(@Nullable Changes root, int from, int to, double otherwise) {
        long key = key(from, to);
        Changes node = root;
        for (long way = key; node != null && node.key != key; way <<= 1) {
            node = way < 0 ? node.one : node.zero;
        }
        return node == null ? otherwise : node.weight;
    }

    static Changes with(@Nullable Changes root, int from, int to, double weight) {
        long key = key(from, to);
        return copyPath(root, key, key, weight);
    }

    private static Changes copyPath(@Nullable Changes node, long key, long way, double weight) {
        if (node == null) {
            return new Changes(key, weight, null, null);
        } else if (node.key == key) {
            return new Changes(key, weight, node.zero, node.one);
        }
        return way < 0
                ? new Changes(node.key, node.weight, node.zero, copyPath(node.one, key, way << 1, weight))
                : new Changes(node.key, node.weight, copyPath(node.zero, key, way << 1, weight), node.one);
    }

    /** The factor is odd, so no two edges share a key. */
    static long key(int from, int to) {
        return (((long) from << 32) | to) * 0x9E3779B97F4A7C15L;
    }
}
