package dev.weft;

import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.BarrierSwitch;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.ThreadContext;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of a generator that all processes share, which would make all their events depend on each other. Each process draws
 * from a stream of its own, which depends on the seed and the process. Code outside events draws what {@code new Random(seed)} would.
 * If it outlives a simulation, the processes of the next one that its thread runs get new streams.
 */
public class ProcessRandom extends Random {
    private static final long serialVersionUID = 1;
    private static final long SIMULATION_STEP = 0x632BE59BD9B4E019L;
    private static final AtomicLong KEYS = new AtomicLong();

    private long processSeed;

    /** Finds its stream among a process's. It is 0 while the superclass is constructed. */
    private transient long key;

    /** The ordinal of the first simulation that draws from this seed. */
    private transient long firstSimulation;

    /**
     * Makes a generator. The option {@code seed} has no effect on it.
     *
     * @throws UnsupportedOperationException on a cluster
     */
    public ProcessRandom(long seed) {
        super(seed);
        if (ClusterMode.ON) {
            throw new UnsupportedOperationException(
                    "ProcessRandom cannot be used on a cluster: draw from Sim.random() or Sim.random(name)");
        }
        restartProcesses(seed);
    }

    private void restartProcesses(long seed) {
        EventRunner runner = ThreadContext.runner();
        processSeed = seed;
        key = KEYS.addAndGet(2);
        firstSimulation = runner != null
                ? runner.simulation().ordinal
                : ThreadContext.current().simulationsBegun();
    }

    private @Nullable SplitMix streamOfProcess() {
        EventRunner runner = ThreadContext.runner();
        return runner == null || key == 0
                ? null
                : runner.stream(key, ~processSeed + (runner.simulation().ordinal - firstSimulation) * SIMULATION_STEP);
    }

    /** Inside an event this restarts the running process's stream alone. Elsewhere it restarts all streams. */
    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void setSeed(long seed) {
        SplitMix stream = streamOfProcess();
        if (stream != null) {
            stream.restart(seed);
            return;
        }
        super.setSeed(seed);
        if (key != 0) {
            ThreadContext.runAlone("seeds a ProcessRandom for all processes");
            restartProcesses(seed);
        }
    }

    @Override
    protected int next(int bits) {
        return BarrierSwitch.isOn() ? drawOutOfLine(bits) : draw(bits);
    }

    /** With its barriers a draw is so long that a few of them would use up all that the JIT compiler inlines into a model's method. */
    @OutOfLine
    private int drawOutOfLine(int bits) {
        return draw(bits);
    }

    private int draw(int bits) {
        SplitMix stream = streamOfProcess();
        return stream == null ? super.next(bits) : (int) (stream.nextLong() >>> (Long.SIZE - bits));
    }

    /** Unlike that of {@link Random}, it keeps no second value for an event's next call. */
    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public double nextGaussian() {
        SplitMix stream = streamOfProcess();
        return stream == null ? super.nextGaussian() : stream.nextGaussian();
    }

    /** The processes' streams are not part of the serial form, so those of a copy start anew. */
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        restartProcesses(processSeed);
    }
}
