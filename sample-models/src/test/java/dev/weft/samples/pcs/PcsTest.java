package dev.weft.samples.pcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import dev.weft.toolkit.statistics.Interval;
import dev.weft.toolkit.statistics.Tally;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PcsTest {
    @Test
    void everyCallIsAccountedFor() {
        Pcs model = run("cells=20 channels=30 arrival=2 minutes=60 weather=on");
        long inTransit = model.total(cell -> cell.handedOut - cell.handedIn);

        assertThat(model.total(cell -> cell.blocked)).isPositive();
        assertThat(model.total(cell -> cell.dropped)).isPositive();
        assertThat(inTransit).isBetween(0L, 10L);
        assertThat(model.total(cell -> cell.completed + cell.blocked + cell.dropped + cell.radio.calls.size())
                        + inTransit)
                .isEqualTo(model.total(Cell::callsMade));
        assertThat(model.cells.stream().flatMap(cell -> cell.radio.calls.stream()))
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .allMatch(call -> call.endTime >= 3600 && call.watts > 0 && call.watts <= Radio.MAX_WATTS);
        assertThat(model.cells).allMatch(cell -> cell.radio.calls.size() <= 30);
    }

    @Test
    void blockingWithoutHandOffFollowsErlangB() {
        Pcs model = run("cells=32 channels=10 arrival=12 duration=120 daily=off handoff=off fading=0 minutes=6000");
        double erlangs = 120 / 12.0;
        double expected = 1;
        for (int channels = 1; channels <= 10; channels++) {
            expected = erlangs * expected / (channels + erlangs * expected);
        }

        assertThat(model.total(cell -> cell.handedOut)).isZero();
        var blocking = new Tally();
        model.cells.forEach(cell -> blocking.add((double) cell.blocked / cell.callsMade()));
        Interval interval = blocking.confidenceInterval(0.99);
        assertThat(expected).isBetween(interval.low(), interval.high());
        assertThat(interval.halfWidth()).isLessThan(0.02 * expected);
    }

    @Test
    void handOffsFollowTheResidenceTime() {
        Pcs model = run("cells=16 arrival=4 duration=60 residence=120 daily=off minutes=600");

        assertThat((double) model.total(cell -> cell.handedOut) / model.total(Cell::callsMade))
                .isCloseTo(60 / 120.0, withinPercentage(3));
    }

    @Test
    void loadFollowsTheDay() {
        Pcs model = run("cells=16 duration=1 day=60 minutes=120");
        double callsAtPeak = 16 * 2 * 600 / 0.64;

        assertThat(model.total(cell -> cell.madeInPeriod[1]) / callsAtPeak).isCloseTo(0.225, withinPercentage(4));
        assertThat(model.total(cell -> cell.madeInPeriod[2]) / callsAtPeak).isCloseTo(0.875, withinPercentage(4));
    }

    @Test
    void regulatedPowerReachesTheThresholdOrTheLimit() {
        var call = new Call(1);
        call.pathGain = 1e-10;
        call.fading = 0.7;
        call.watts = Radio.leastPower(call, 3e-10);

        assertThat(call.receivedWatts() / (Radio.NOISE_WATTS + Radio.LEAKAGE * 3e-10))
                .isCloseTo(Radio.SIR_THRESHOLD, withinPercentage(1e-9));
        assertThat(Radio.leastPower(call, 1)).isEqualTo(Radio.MAX_WATTS);
    }

    @Test
    void busyCellsNeedMorePower() {
        double quiet = meanWatts(run("cells=4 daily=off arrival=3.2 minutes=20"));
        double busy = meanWatts(run("cells=4 daily=off arrival=0.64 minutes=20"));

        assertThat(busy).isGreaterThan(1.3 * quiet).isLessThan(Radio.MAX_WATTS / 10);
        assertThat(meanWatts(run("cells=4 minutes=1 power=off"))).isEqualTo(Radio.MAX_WATTS);
    }

    @Test
    void fadingIsRenewedByTheClockAndByWind() {
        assertThat(fadingUpdatesPerSetUp(run("cells=4 fading=0"))).isEqualTo(1);
        assertThat(fadingUpdatesPerSetUp(run("cells=4 fading=30"))).isBetween(3.0, 4.5);
        assertThat(fadingUpdatesPerSetUp(run("cells=4 fading=0 weather=on"))).isGreaterThan(8);
    }

    @Test
    void loneCellKeepsItsCalls() {
        Pcs model = run("cells=1 residence=1");

        assertThat(model.total(cell -> cell.completed)).isPositive();
        assertThat(model.total(cell -> cell.handedOut)).isZero();
    }

    @Test
    void pictureHasTheBusiestCellDarkest(@TempDir Path folder) throws IOException {
        Path png = folder.resolve("pcs.png");
        Pcs model = run("cells=2 minutes=1 png=" + png);
        int more = model.cells.get(0).radio.calls.size()
                - model.cells.get(1).radio.calls.size();

        model.draw();

        var image = ImageIO.read(png.toFile());
        int left = image.getRGB(image.getWidth() / 5, image.getHeight() / 2);
        int right = image.getRGB(3 * image.getWidth() / 5, image.getHeight() / 2);
        assertThat(more > 0 ? left : right).isEqualTo(0xff08306b);
        assertThat(left).isNotEqualTo(right);
    }

    private static Pcs run(String arguments) {
        var model = new Pcs(Parameters.parse(Pcs.Settings.class, arguments.split(" ")));
        model.run();
        return model;
    }

    private static double meanWatts(Pcs model) {
        return model.cells.stream().mapToDouble(cell -> cell.radio.setUpWatts).sum()
                / model.total(cell -> cell.radio.setUps);
    }

    private static double fadingUpdatesPerSetUp(Pcs model) {
        return (double) model.total(cell -> cell.radio.fadingUpdates) / model.total(cell -> cell.radio.setUps);
    }
}
