package dev.weft.samples.picture;

import dev.weft.samples.picture.Picture.Line;
import dev.weft.samples.picture.Picture.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Turns cells and networks into images whose longer side has about {@link #SIDE} pixels. */
final class Drawing {
    private static final int SIDE = 800;
    private static final int MARGIN = 16;
    private static final double ROW_HEIGHT = Math.sqrt(3) / 2;

    private final BufferedImage image;
    private final Graphics2D pen;

    private Drawing(double width, double height) {
        image = new BufferedImage((int) Math.ceil(width), (int) Math.ceil(height), BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    static BufferedImage squares(int columns, int rows, IntUnaryOperator colourOfCell) {
        int side = Math.max(1, SIDE / Math.max(columns, rows));
        Drawing drawing = new Drawing(columns * side, rows * side);
        for (int cell = 0; cell < columns * rows; cell++) {
            drawing.in(colourOfCell.applyAsInt(cell))
                    .fillRect(cell % columns * side, cell / columns * side, side, side);
        }
        return drawing.image;
    }

    static BufferedImage hexagons(int columns, int rows, IntUnaryOperator colourOfCell) {
        double width = Math.max(2, SIDE / Math.max(columns + 0.5, (rows + 1.0 / 3) * ROW_HEIGHT));
        double radius = width / Math.sqrt(3);
        Drawing drawing = new Drawing((columns + 0.5) * width, (1.5 * rows + 0.5) * radius);
        for (int cell = 0; cell < columns * rows; cell++) {
            int row = cell / columns;
            double x = (cell % columns + 0.5 + row % 2 / 2.0) * width;
            double y = (1.5 * row + 1) * radius;
            Path2D hexagon = new Path2D.Double();
            hexagon.moveTo(x, y + radius);
            for (int corner = 1; corner < 6; corner++) {
                double angle = corner * Math.PI / 3;
                hexagon.lineTo(x + radius * Math.sin(angle), y + radius * Math.cos(angle));
            }
            drawing.in(colourOfCell.applyAsInt(cell)).fill(hexagon);
        }
        return drawing.image;
    }

    static BufferedImage network(List<Point> points, List<Line> lines) {
        Rectangle2D box = bounds(points, lines);
        double extent = Math.max(box.getWidth(), box.getHeight());
        double scale = extent > 0 ? (SIDE - 2 * MARGIN) / extent : 1;
        double left = MARGIN - box.getMinX() * scale;
        double bottom = MARGIN + box.getMaxY() * scale;
        double thickness = Math.max(1, Math.min(4, 120 / Math.sqrt(lines.size() + 1.0)));
        Drawing drawing = new Drawing(box.getWidth() * scale + 2 * MARGIN, box.getHeight() * scale + 2 * MARGIN);
        drawing.pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        drawing.pen.setStroke(new BasicStroke((float) thickness));
        for (Line line : lines) {
            double heading = Math.atan2(line.toY() - line.fromY(), line.toX() - line.fromX());
            double x = left + 0.6 * thickness * Math.sin(heading);
            double y = bottom + 0.6 * thickness * Math.cos(heading);
            drawing.in(line.colour())
                    .draw(new Line2D.Double(
                            x + line.fromX() * scale,
                            y - line.fromY() * scale,
                            x + line.toX() * scale,
                            y - line.toY() * scale));
        }
        double radius = 1.6 * thickness;
        for (Point point : points) {
            double x = left + point.x() * scale;
            double y = bottom - point.y() * scale;
            drawing.in(point.colour()).fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
        }
        return drawing.image;
    }

    private static Rectangle2D bounds(List<Point> points, List<Line> lines) {
        Path2D all = new Path2D.Double();
        for (Point point : points) {
            all.append(new Line2D.Double(point.x(), point.y(), point.x(), point.y()), false);
        }
        for (Line line : lines) {
            all.append(new Line2D.Double(line.fromX(), line.fromY(), line.toX(), line.toY()), false);
        }
        return all.getBounds2D();
    }

    private Graphics2D in(int colour) {
        pen.setColor(new Color(colour));
        return pen;
    }
}
