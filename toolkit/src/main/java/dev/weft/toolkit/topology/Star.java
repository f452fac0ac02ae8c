package dev.weft.toolkit.topology;

/** Place 0 is the hub. */
final class Star extends Geometry {
    Star(int size) {
        super(size);
    }

    @Override
    public int degree(int place) {
        return checked(place) == 0 ? size() - 1 : 1;
    }

    @Override
    public int neighbour(int place, int index) {
        if (index < 0 || index >= degree(place)) {
            throw noNeighbour(place, index);
        }
        return place == 0 ? index + 1 : 0;
    }

    @Override
    int steps(int from, int to) {
        return from == to ? 0 : from == 0 || to == 0 ? 1 : 2;
    }
}
