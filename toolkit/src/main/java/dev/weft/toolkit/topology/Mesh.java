package dev.weft.toolkit.topology;

/** Each place is next to all others. */
final class Mesh extends Geometry {
    Mesh(int size) {
        super(size);
    }

    @Override
    public int degree(int place) {
        checked(place);
        return size() - 1;
    }

    @Override
    public int neighbour(int place, int index) {
        if (index < 0 || index >= degree(place)) {
            throw noNeighbour(place, index);
        }
        return index < place ? index : index + 1;
    }

    @Override
    int steps(int from, int to) {
        return from == to ? 0 : 1;
    }
}
