package dev.weft.toolkit.topology;

/** The shape of a grid's places, as the set of directions in which they have neighbours. */
@SuppressWarnings("EnumOrdinal")
enum Tiling {
    ONE_WAY(0b0000_0001),
    TWO_WAY(0b0001_0001),
    SQUARES(0b0101_0101),
    SQUARES_WITH_DIAGONALS(0b1111_1111),
    HEXAGONS(0b1011_1011);

    /** A bit for each {@link Direction}, by ordinal. */
    final int directions;

    Tiling(int directions) {
        this.directions = directions;
    }

    boolean has(Direction direction) {
        return (directions & (1 << direction.ordinal())) != 0;
    }
}
