package dev.weft.samples.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PictureTest {
    public record Settings(
            @Parameter(value = "none", help = "file") Picture png) {}

    @Test
    void squaresGoRowByRow(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.png");
        picture(file).squares(4, 2, cell -> 10 * cell);

        assertThat(colourAt(file, 0.9, 0.1)).isEqualTo(30);
        assertThat(colourAt(file, 0.3, 0.9)).isEqualTo(50);
    }

    @Test
    void oddRowsOfHexagonsAreShifted(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.PNG");
        picture(file).hexagons(2, 2, cell -> cell + 1);

        assertThat(colourAt(file, 0.05, 0.25)).isEqualTo(1);
        assertThat(colourAt(file, 0.05, 0.75)).isEqualTo(0xffffff);
        assertThat(colourAt(file, 0.95, 0.75)).isEqualTo(4);
    }

    @Test
    void aNetworkHasYUpwardsAndOppositeLinesSideBySide(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.png");
        picture(file)
                .network(
                        List.of(new Picture.Point(-5, 15, 1), new Picture.Point(5, 5, 2)),
                        List.of(new Picture.Line(-5, 10, 5, 10, 3), new Picture.Line(5, 10, -5, 10, 4)));

        assertThat(colourAt(file, 0.02, 0.02)).isEqualTo(1);
        assertThat(colourAt(file, 0.98, 0.98)).isEqualTo(2);
        assertThat(colourAt(file, 0.5, 0.503)).isEqualTo(3);
        assertThat(colourAt(file, 0.5, 0.497)).isEqualTo(4);
    }

    @Test
    void blendStaysBetweenItsColours() {
        assertThat(Picture.blend(0x0000f0, 0x204000, 0.5)).isEqualTo(0x102078);
        assertThat(Picture.blend(1, 2, 7)).isEqualTo(2);
        assertThat(Picture.blend(1, 2, Double.NaN)).isEqualTo(1);
    }

    @Test
    void noneDrawsNothing() {
        Parameters.parse(Settings.class).png().squares(1, 1, cell -> {
            throw new AssertionError("drawn");
        });

        assertThat(Path.of("none")).doesNotExist();
    }

    @Test
    void checkingAPathChangesNothing(@TempDir Path folder) throws IOException {
        Path old = Files.writeString(folder.resolve("old.png"), "kept");
        picture(old);
        picture(folder.resolve("new.png"));

        assertThat(old).hasContent("kept");
        assertThat(folder.resolve("new.png")).doesNotExist();
    }

    @Test
    void aBadPathIsRefusedWithItsCause(@TempDir Path folder) throws IOException {
        assertRefused(folder.resolve("missing/a.png"), "there is no folder");
        assertRefused(folder.resolve("roads.csv"), "ends in .png");
        assertRefused(Files.createDirectory(folder.resolve("folder.png")), "cannot be written");
        assertRefused(folder.resolve("x".repeat(300) + ".png"), "cannot be written");
    }

    private static void assertRefused(Path file, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> picture(file))
                .withMessageContainingAll("'" + file + "' for png", cause);
    }

    private static Picture picture(Path file) {
        return Parameters.parse(Settings.class, "png=" + file).png();
    }

    private static int colourAt(Path file, double across, double down) throws IOException {
        var image = ImageIO.read(file.toFile());
        return image.getRGB((int) (across * image.getWidth()), (int) (down * image.getHeight())) & 0xffffff;
    }
}
