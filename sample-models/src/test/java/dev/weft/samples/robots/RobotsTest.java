package dev.weft.samples.robots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import dev.weft.toolkit.topology.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RobotsTest {
    @Test
    void loneRobotMapsAnOpenSpace() {
        Robots model = run("robots=1 regions=50 obstacles=0 stale=1e9 hours=1");

        assertThat(model.regions).allMatch(region -> region.visits > 0);
        assertThat(model.robots.get(0).map.knownRegions()).isEqualTo(50);
    }

    @Test
    void obstaclesHoldRobotsIn() {
        Robots model = run("robots=5 regions=50 obstacles=1 hours=1");

        assertThat(model.robots).allMatch(robot -> robot.map.knownRegions() == 1);
    }

    @Test
    void obstaclesAreTheSameFromBothSides() {
        Robots model = run("robots=1 regions=2500 obstacles=0.3 hours=0.001");
        var grid = Topology.hexagons(2500);
        double borders = 0;
        double blocked = 0;
        for (Region region : model.regions) {
            for (int side = 0; side < Sides.COUNT; side++) {
                int other = grid.neighbour(region.id(), Sides.direction(side));
                boolean open = isOpen(region, side);
                assertThat(open)
                        .isEqualTo(other != Topology.NONE && isOpen(model.regions.get(other), Sides.opposite(side)));
                borders += other != Topology.NONE ? 1 : 0;
                blocked += other != Topology.NONE && !open ? 1 : 0;
            }
        }
        assertThat(blocked / borders).isCloseTo(0.3, withinPercentage(6));
    }

    @Test
    void robotsAndFiresAreConserved() {
        Robots model = run("robots=20 regions=64 hours=2 ignition=0.1");
        long putOut =
                model.robots.stream().mapToLong(robot -> robot.firesPutOut).sum();
        long burning = model.regions.stream().filter(region -> region.burning).count();

        assertThat(model.regions.stream().flatMap(region -> region.present.stream()))
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(putOut).isPositive();
        assertThat(model.regions.stream().mapToLong(region -> region.fires).sum())
                .isEqualTo(putOut + burning);
    }

    @Test
    void mergingSpreadsKnowledge() {
        assertThat(known(run("robots=40 regions=400 hours=0.25")))
                .isGreaterThan(3 * known(run("robots=40 regions=400 hours=0.25 merge=off")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge=on", "merge=off"})
    void messagesGiveTheSameResult(String merge) {
        String crowd = "robots=30 regions=50 hours=2 ignition=0.1 " + merge;
        Robots inPlace = run(crowd);

        assertThat(inPlace.robots).anyMatch(robot -> robot.meetings > 0 && robot.firesPutOut > 0);
        assertThat(state(run(crowd + " messages=on"))).isEqualTo(state(inPlace));
    }

    @Test
    void pictureShowsRobotsFiresAndUnexploredRegions(@TempDir Path folder) throws IOException {
        Path png = folder.resolve("robots.png");

        run("robots=8 regions=95 hours=0.05 ignition=0.2 png=" + png).draw();

        var image = ImageIO.read(png.toFile());
        assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .contains(0xff2050d0, 0xffe02020, 0xff909090);
    }

    private static List<String> state(Robots model) {
        return Stream.concat(
                        model.robots.stream().map(it -> it.meetings + " " + it.firesPutOut + " " + it.map.copied),
                        model.regions.stream().map(it -> it.visits + " " + it.burnt + " " + it.openSides))
                .toList();
    }

    private static Robots run(String arguments) {
        var model = new Robots(Parameters.parse(Robots.Settings.class, arguments.split(" ")));
        model.run();
        return model;
    }

    private static boolean isOpen(Region region, int side) {
        return new Survey(0, region.openSides).isOpen(side);
    }

    private static long known(Robots model) {
        return model.robots.stream()
                .mapToLong(robot -> robot.map.knownRegions())
                .sum();
    }
}
