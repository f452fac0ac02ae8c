package dev.weft.samples.grid;

/**
 * Hexagons that cover a square, numbered row by row. Odd rows are shifted half a hexagon to the east, and the last row
 * may be short. Sides are numbered from the east, anticlockwise.
 */
public record HexGrid(int size, int columns) {
    public static final int SIDES = 6;

    /** What lies beyond the edge of the grid. */
    public static final int OUTSIDE = -1;

    public HexGrid(int size) {
        this(size, (int) Math.ceil(Math.sqrt(size)));
    }

    public static int opposite(int side) {
        return (side + SIDES / 2) % SIDES;
    }

    /** Returns the hexagon across {@code side}, or {@link #OUTSIDE}. */
    public int neighbour(int hexagon, int side) {
        int row = hexagon / columns;
        int column = hexagon % columns;
        int shift = row % 2;
        return switch (side) {
            case 0 -> at(row, column + 1);
            case 1 -> at(row - 1, column + shift);
            case 2 -> at(row - 1, column + shift - 1);
            case 3 -> at(row, column - 1);
            case 4 -> at(row + 1, column + shift - 1);
            case 5 -> at(row + 1, column + shift);
            default -> throw new IllegalArgumentException("a hexagon has no side " + side);
        };
    }

    private int at(int row, int column) {
        int hexagon = row * columns + column;
        return row >= 0 && column >= 0 && column < columns && hexagon < size ? hexagon : OUTSIDE;
    }
}
