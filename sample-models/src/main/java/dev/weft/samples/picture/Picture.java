package dev.weft.samples.picture;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import javax.imageio.ImageIO;

/**
 * The PNG file that a sample's {@code png} parameter names, or {@code none}, for which nothing is drawn. Colours are
 * {@code 0xRRGGBB}.
 */
public record Picture(String file) {
    private static final String NONE = "none";

    public record Point(double x, double y, int colour) {}

    public record Line(double fromX, double fromY, double toX, double toY, int colour) {}

    /**
     * Tries the file without changing it, so that a long run does not end with nowhere to draw.
     *
     * @throws IllegalArgumentException with the cause, if the file cannot be written
     */
    public Picture {
        if (!file.equalsIgnoreCase(NONE)) {
            tryWriting(file);
        }
    }

    /** Returns the colour that lies {@code share} of the way from one to the other; the share is cut to 0..1. */
    public static int blend(int from, int to, double share) {
        double part = share > 0 ? Math.min(share, 1) : 0;
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |= (int) Math.round((from >> shift & 0xff) * (1 - part) + (to >> shift & 0xff) * part) << shift;
        }
        return colour;
    }

    /** Draws square cells, which are numbered row by row from the top left. */
    public void squares(int columns, int rows, IntUnaryOperator colourOfCell) {
        write(() -> Drawing.squares(columns, rows, colourOfCell));
    }

    /** Draws hexagons, numbered like squares. Odd rows are shifted half a hexagon to the right. */
    public void hexagons(int columns, int rows, IntUnaryOperator colourOfCell) {
        write(() -> Drawing.hexagons(columns, rows, colourOfCell));
    }

    /** Draws a hexagon for each cell. The last row may be short. */
    public <T> void hexagons(int columns, List<T> cells, ToIntFunction<T> colour) {
        int rows = (cells.size() - 1) / columns + 1;
        hexagons(columns, rows, cell -> cell < cells.size() ? colour.applyAsInt(cells.get(cell)) : 0xffffff);
    }

    /** Draws points over lines, scaled to fit, with y upwards. Opposite lines between two places lie side by side. */
    public void network(List<Point> points, List<Line> lines) {
        write(() -> Drawing.network(points, lines));
    }

    private void write(Supplier<BufferedImage> drawing) {
        if (file.equalsIgnoreCase(NONE)) {
            return;
        }
        // Otherwise a DISPLAY that nothing answers on would fail the drawing.
        System.setProperty("java.awt.headless", "true");
        BufferedImage image = drawing.get();
        try (OutputStream out = Files.newOutputStream(Path.of(file))) {
            ImageIO.write(image, "png", out);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot write " + file, failure);
        }
    }

    private static void tryWriting(String file) {
        // The ending also keeps a slip of the hand from overwriting a model's input.
        if (!file.toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new IllegalArgumentException("expected a file whose name ends in .png, or none");
        }
        try {
            Path path = Path.of(file).toAbsolutePath();
            Path folder = path.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                throw new IllegalArgumentException("there is no folder " + folder);
            } else if (Files.exists(path)) {
                Files.newOutputStream(path, StandardOpenOption.APPEND).close();
            } else {
                Files.delete(Files.createFile(path));
            }
        } catch (IOException | InvalidPathException failure) {
            String reason = failure instanceof FileSystemException known ? known.getReason() : null;
            throw new IllegalArgumentException("it cannot be written" + (reason == null ? "" : ": " + reason), failure);
        }
    }
}
