package dev.weft.samples.pcs;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts, ends and hands off the calls in one hexagon. A call that finds every channel busy is lost. */
final class Cell extends LogicalProcess {
    private static final double HAND_OFF_SECONDS = 0.2;

    final List<Cell> neighbours = new ArrayList<>();
    final Radio radio;
    final long[] madeInPeriod = new long[Day.PERIODS];
    long completed;
    long blocked;
    long dropped;
    long handedOut;
    long handedIn;

    private final Pcs.Settings settings;
    private final Day day;

    Cell(Pcs.Settings settings) {
        this.settings = settings;
        day = new Day(60 * settings.day());
        radio = new Radio(settings.power());
    }

    long callsMade() {
        return Arrays.stream(madeInPeriod).sum();
    }

    @Override
    protected void start() {
        awaitNextCall();
        if (settings.fading() > 0) {
            schedule(Sim.random().nextDouble() * settings.fading(), this::recomputeFading);
        }
        if (settings.weather()) {
            schedule(exponential(settings.spell()), this::changeWeather);
        }
    }

    /** Thins arrivals at the peak rate down to the load of their hour. */
    private void awaitNextCall() {
        double time = Sim.now();
        do {
            time += exponential(settings.arrival());
        } while (settings.daily() && Sim.random().nextDouble() >= day.load(time));
        scheduleAt(time, this::startCall);
    }

    private void startCall() {
        madeInPeriod[day.period(Sim.now())]++;
        if (hasFreeChannel()) {
            carry(new Call(Sim.now() + exponential(settings.duration())));
        } else {
            blocked++;
        }
        awaitNextCall();
    }

    private void carry(Call call) {
        radio.connect(call);
        double leaveTime = Sim.now() + exponential(settings.residence());
        if (settings.handoff() && !neighbours.isEmpty() && leaveTime + HAND_OFF_SECONDS < call.endTime) {
            scheduleAt(leaveTime, () -> handOff(call));
        } else {
            scheduleAt(call.endTime, () -> endCall(call));
        }
    }

    private void endCall(Call call) {
        radio.calls.remove(call);
        completed++;
    }

    private void handOff(Call call) {
        radio.calls.remove(call);
        handedOut++;
        Cell next = neighbours.get(Sim.random().nextInt(neighbours.size()));
        next.schedule(HAND_OFF_SECONDS, () -> next.receive(call));
    }

    private void receive(Call call) {
        handedIn++;
        if (hasFreeChannel()) {
            carry(call);
        } else {
            dropped++;
        }
    }

    private void recomputeFading() {
        radio.recomputeFading();
        schedule(settings.fading(), this::recomputeFading);
    }

    private void changeWeather() {
        radio.windMetresPerSecond =
                radio.windMetresPerSecond > 0 ? 0 : Sim.random().nextDouble(5, 25);
        schedule(exponential(settings.spell()), this::changeWeather);
    }

    private boolean hasFreeChannel() {
        return radio.calls.size() < settings.channels();
    }

    private static double exponential(double mean) {
        return mean * Sim.random().nextExponential();
    }
}
