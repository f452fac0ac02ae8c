package dev.weft.toolkit.topology;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Squares or hexagons, numbered row by row from the north-west corner. A ring is one row whose ends meet. Neighbours
 * come in the order of {@link Direction}, and are computed, so a grid of any size takes no memory.
 */
public final class Grid extends Geometry {
    private final Tiling tiling;
    private final int columns;
    private final int rows;
    private final boolean wraps;
    private final List<Direction> directions;

    Grid(Tiling tiling, int columns, int rows, boolean wraps) {
        this(area(columns, rows), tiling, columns, wraps);
    }

    Grid(long size, Tiling tiling, int columns, boolean wraps) {
        super(size);
        this.tiling = tiling;
        this.columns = columns;
        this.wraps = wraps;
        rows = (size() - 1) / columns + 1;
        directions = List.copyOf(
                Arrays.stream(Direction.values()).filter(tiling::has).toList());
    }

    /** Returns this square grid or torus with eight neighbours for each place. A diagonal step counts as one. */
    public Grid withDiagonals() {
        if (!tiling.has(Direction.NORTH)) {
            throw new IllegalStateException("only squares have diagonals");
        }
        return new Grid(Tiling.SQUARES_WITH_DIAGONALS, columns, rows, wraps);
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public int column(int place) {
        return checked(place) % columns;
    }

    public int row(int place) {
        return checked(place) / columns;
    }

    /** Returns the place at these coordinates. Beyond the border a torus or ring wraps, and others give {@link #NONE}. */
    public int at(int column, int row) {
        if (column >= 0 && column < columns && row >= 0 && row < rows) {
            return column < size() - row * columns ? row * columns + column : NONE;
        }
        return wraps ? Math.floorMod(row, rows) * columns + Math.floorMod(column, columns) : NONE;
    }

    @Override
    public List<Direction> directions() {
        return directions;
    }

    @Override
    @SuppressWarnings("EnumOrdinal")
    public int neighbour(int place, Direction direction) {
        return tiling.has(direction)
                ? step(column(place), row(place), direction.ordinal())
                : super.neighbour(place, direction);
    }

    @Override
    public int degree(int place) {
        return Integer.bitCount(sides(column(place), row(place)));
    }

    @Override
    public int neighbour(int place, int index) {
        int column = column(place);
        int row = row(place);
        int sides = sides(column, row);
        if (index < 0 || index >= Integer.bitCount(sides)) {
            throw noNeighbour(place, index);
        }
        for (int skipped = 0; skipped < index; skipped++) {
            sides &= sides - 1;
        }
        return step(column, row, Integer.numberOfTrailingZeros(sides));
    }

    @Override
    public void forEachNeighbour(int place, IntConsumer action) {
        int column = column(place);
        int row = row(place);
        for (int sides = sides(column, row); sides != 0; sides &= sides - 1) {
            action.accept(step(column, row, Integer.numberOfTrailingZeros(sides)));
        }
    }

    @Override
    void forEachEdgeInto(int place, EdgeVisitor visitor) {
        if (tiling == Tiling.ONE_WAY) {
            visitor.visit(at(place - 1, 0), 1);
        } else {
            super.forEachEdgeInto(place, visitor);
        }
    }

    @Override
    int steps(int from, int to) {
        int east = column(to) - column(from);
        int south = row(to) - row(from);
        return switch (tiling) {
            case ONE_WAY -> Math.floorMod(east, columns);
            case TWO_WAY, SQUARES -> apart(east, columns) + apart(south, rows);
            case SQUARES_WITH_DIAGONALS -> Math.max(apart(east, columns), apart(south, rows));
            case HEXAGONS -> {
                // Each change of row also moves half a hexagon sideways.
                long halves = Math.abs(2L * east + (row(to) & 1) - (row(from) & 1));
                yield Math.abs(south) + (int) (Math.max(0, halves - Math.abs(south)) / 2);
            }
        };
    }

    private int apart(int difference, int length) {
        return wraps ? Math.min(Math.abs(difference), length - Math.abs(difference)) : Math.abs(difference);
    }

    /** Returns a bit for each direction that leads to a neighbour which no earlier one leads to. */
    private int sides(int column, int row) {
        if (column > 0 && column < columns - 1 && row > 0 && row < rows - 2) {
            return tiling.directions;
        }
        int sides = 0;
        for (int left = tiling.directions; left != 0; left &= left - 1) {
            int next = step(column, row, Integer.numberOfTrailingZeros(left));
            boolean fresh = next != NONE && next != at(column, row);
            // Only on a very narrow torus or ring do two directions lead to one place.
            for (int earlier = wraps && Math.min(columns, rows) < 3 ? sides : 0; earlier != 0; earlier &= earlier - 1) {
                fresh &= next != step(column, row, Integer.numberOfTrailingZeros(earlier));
            }
            sides |= fresh ? Integer.lowestOneBit(left) : 0;
        }
        return sides;
    }

    private int step(int column, int row, int ordinal) {
        int east = Direction.east(ordinal);
        int south = Direction.south(ordinal);
        return at(
                column + (tiling == Tiling.HEXAGONS && south != 0 ? (row & 1) + Math.min(0, east) : east), row + south);
    }

    private static long area(int columns, int rows) {
        if (columns < 1 || rows < 1) {
            throw new IllegalArgumentException("a grid cannot have " + columns + " columns and " + rows + " rows");
        }
        return (long) columns * rows;
    }
}
