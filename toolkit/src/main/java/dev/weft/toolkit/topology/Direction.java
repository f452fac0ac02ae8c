package dev.weft.toolkit.topology;

/** A compass point, anticlockwise from the east. Columns count towards the east, and rows towards the south. */
public enum Direction {
    EAST(1, 0),
    NORTH_EAST(1, -1),
    NORTH(0, -1),
    NORTH_WEST(-1, -1),
    WEST(-1, 0),
    SOUTH_WEST(-1, 1),
    SOUTH(0, 1),
    SOUTH_EAST(1, 1);

    final int east;
    final int south;

    Direction(int east, int south) {
        this.east = east;
        this.south = south;
    }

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
}
