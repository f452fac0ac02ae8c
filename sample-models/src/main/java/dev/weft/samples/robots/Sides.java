package dev.weft.samples.robots;

import dev.weft.toolkit.topology.Direction;

/** The sides of a region, numbered from the east, anticlockwise, so that a survey can keep one bit for each. */
final class Sides {
    static final int COUNT = 6;

    private Sides() {}

    static int opposite(int side) {
        return (side + COUNT / 2) % COUNT;
    }

    static Direction direction(int side) {
        return switch (side) {
            case 0 -> Direction.EAST;
            case 1 -> Direction.NORTH_EAST;
            case 2 -> Direction.NORTH_WEST;
            case 3 -> Direction.WEST;
            case 4 -> Direction.SOUTH_WEST;
            default -> Direction.SOUTH_EAST;
        };
    }
}
