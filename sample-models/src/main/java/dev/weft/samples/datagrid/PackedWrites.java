package dev.weft.samples.datagrid;

/** A copy of a write set for a message, with keys and values in turn. */
final class PackedWrites implements Writes {
    private final int[] payload;

    PackedWrites(Writes original) {
        int[] packed = new int[2 * original.size()];
        for (int i = 0; i < original.size(); i++) {
            packed[2 * i] = original.key(i);
            packed[2 * i + 1] = original.value(i);
        }
        payload = packed;
    }

    @Override
    public int size() {
        return payload.length / 2;
    }

    @Override
    public int key(int index) {
        return payload[2 * index];
    }

    @Override
    public int value(int index) {
        return payload[2 * index + 1];
    }
}
