package dev.weft.samples.pcs;

import dev.weft.Sim;
import java.util.ArrayList;
import java.util.List;

/** A cell's base station: the calls on the air, their fading, and the power that each needs to be heard. */
final class Radio {
    static final double MAX_WATTS = 2;
    static final double NOISE_WATTS = 1e-13;

    /** The least ratio of signal to interference (SIR) at which a call is clear. */
    static final double SIR_THRESHOLD = 10;

    /** The share of a call's signal that leaks into each other channel. */
    static final double LEAKAGE = 2e-4;

    private static final double EDGE_PATH_GAIN = 1e-11;

    /** Fading is out of date once the wind has moved the air this far. */
    private static final double COHERENCE_METRES = 30;

    final List<Call> calls = new ArrayList<>();
    double windMetresPerSecond;
    long setUps;
    double setUpWatts;
    long fadingUpdates;

    private final boolean regulated;

    Radio(boolean regulated) {
        this.regulated = regulated;
    }

    /** Puts a call on the air from a random place in the cell. Path loss grows with the fourth power of distance. */
    void connect(Call call) {
        double distanceSquared = Sim.random().nextDouble(0.001, 1);
        call.pathGain = EDGE_PATH_GAIN / (distanceSquared * distanceSquared);
        fade(call, Sim.now());
        call.watts = regulated ? leastPower(call, receivedWatts()) : MAX_WATTS;
        calls.add(call);
        setUps++;
        setUpWatts += call.watts;
    }

    /** Draws every call's fading anew, and adjusts its power to match. */
    void recomputeFading() {
        double now = Sim.now();
        for (Call call : calls) {
            fade(call, now);
        }
        if (regulated) {
            double all = receivedWatts();
            for (Call call : calls) {
                call.watts = leastPower(call, all - call.receivedWatts());
            }
        }
    }

    /** Scans the calls for their total signal, and renews any fading that the wind has outdated. */
    private double receivedWatts() {
        double now = Sim.now();
        double sum = 0;
        for (Call call : calls) {
            if ((now - call.fadingTime) * windMetresPerSecond > COHERENCE_METRES) {
                fade(call, now);
            }
            sum += call.receivedWatts();
        }
        return sum;
    }

    /** A steady direct path plus Rayleigh scattering, which takes a larger share in wind. */
    private void fade(Call call, double now) {
        double direct = 0.5 / (1 + windMetresPerSecond / 10);
        call.fading = direct + (1 - direct) * Sim.random().nextExponential();
        call.fadingTime = now;
        fadingUpdates++;
    }

    static double leastPower(Call call, double othersWatts) {
        double interference = NOISE_WATTS + LEAKAGE * othersWatts;
        return Math.min(MAX_WATTS, SIR_THRESHOLD * interference / (call.pathGain * call.fading));
    }
}
