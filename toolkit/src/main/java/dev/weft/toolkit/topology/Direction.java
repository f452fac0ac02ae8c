package dev.weft.toolkit.topology;

/** A compass point, anticlockwise from the east. Columns count towards the east, and rows towards the south. */
public enum Direction {
    EAST,
    NORTH_EAST,
    NORTH,
    NORTH_WEST,
    WEST,
    SOUTH_WEST,
    SOUTH,
    SOUTH_EAST;

    public Direction opposite() {
        return switch (this) {
            case EAST -> WEST;
            case NORTH_EAST -> SOUTH_WEST;
            case NORTH -> SOUTH;
            case NORTH_WEST -> SOUTH_EAST;
            case WEST -> EAST;
            case SOUTH_WEST -> NORTH_EAST;
            case SOUTH -> NORTH;
            case SOUTH_EAST -> NORTH_WEST;
        };
    }

    /** Returns -1, 0 or 1. Grids work on ordinals, as looking a constant up in an array would take a barrier. */
    static int east(int ordinal) {
        return south((ordinal + 6) & 7);
    }

    static int south(int ordinal) {
        return (ordinal & 3) == 0 ? 0 : ordinal < 4 ? -1 : 1;
    }
}
