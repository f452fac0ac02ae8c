package dev.weft.internal.cluster.node;

import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import java.io.PrintStream;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** How a node ends: with node 0's program, or at once when any node fails, falls silent or loses its launcher. */
public final class NodeShutdown {
    public static final int FAILED = 3;

    private static final long WATCH_NANOS = 50_000_000;
    private static final long LAST_WORDS_NANOS = 200_000_000;
    private static final long FAREWELL_NANOS = 2_000_000_000;

    /** How long the JVM's shutdown hooks get after a failure. */
    private static final long HOOKS_NANOS = 6_000_000_000L;

    private final ClusterNode node;
    private final PrintStream err = System.err;
    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
    private final BitSet departed = new BitSet();
    private volatile boolean dismissed;
    private volatile boolean told;
    private volatile boolean over;

    NodeShutdown(ClusterNode node) {
        this.node = node;
    }

    /** Starts the thread that keeps the links alive while all others compute, and watches for silence. */
    public void watch() {
        Optional<ProcessHandle> launcher = ProcessHandle.current().parent();
        daemon("weft-watch", () -> {
            try {
                while (!over) {
                    LockSupport.parkNanos(WATCH_NANOS);
                    look(launcher.isEmpty() || launcher.get().isAlive());
                }
            } catch (RuntimeException | Error cause) {
                throw fail(cause);
            }
        });
    }

    private void look(boolean launcherLives) {
        if (!launcherLives) {

            throw fail("the command that started node " + node.rank() + " has gone");
        } else if (System.nanoTime() - node.pumpedNanos > WATCH_NANOS) {
            node.pump();
        }
        node.run(() -> {
            // Not if this JVM itself has just stood still, and has yet to hear what came meanwhile.
            if (!over && !dismissed && System.nanoTime() - node.pumpedNanos < 2 * WATCH_NANOS) {
                node.links.checkLiveness();
            }
        });
    }

    private static void daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    boolean isOver() {
        return over;
    }

    void hear(int from, Topic topic, MessageReader message) {
        if (topic == Topic.FAILURE) {
            throw fail(message.text());
        }
        departed.set(from);
        dismissed |= from == 0;
    }

    /** Does not return once the node is ending. */
    public void check() {
        if (failure.get() != null) {
            throw exit();
        } else if (dismissed && node.rank() > 0) {
            sayLast(Topic.FAREWELL, "", LAST_WORDS_NANOS / 10, () -> false);
            Runtime.getRuntime().exit(0);
        }
    }

    public IllegalStateException fail(Throwable cause) {
        if (!(cause instanceof OutOfMemoryError) && !(cause instanceof IllegalStateException)) {
            cause.printStackTrace(err);
        }
        return fail(node.nodeList.describe(node.rank()) + " failed: " + cause);
    }

    /** Tells all nodes, and exits. An exception would not do, as the model could catch it and go on with half its state. */
    public IllegalStateException fail(String reason) {
        if (failure.compareAndSet(null, reason)) {
            daemon("weft-halt", () -> {
                for (long startNanos = System.nanoTime(); System.nanoTime() - startNanos < HOOKS_NANOS; ) {
                    LockSupport.parkNanos(WATCH_NANOS);
                }
                Runtime.getRuntime().halt(FAILED);
            });
            try {
                System.out.flush();
                err.println("weft: " + (node.rank() == 0 ? "" : "node " + node.rank() + " stops: ") + reason);
                sayLast(Topic.FAILURE, reason, LAST_WORDS_NANOS, () -> false);
            } finally {
                told = true;
            }
        }
        return exit();
    }

    private IllegalStateException exit() {
        while (node.lock.isHeldByCurrentThread()) {
            node.lock.unlock();
        }
        while (!told) {
            LockSupport.parkNanos(WATCH_NANOS / 10);
        }
        Runtime.getRuntime().exit(FAILED);
        return new IllegalStateException(failure.get());
    }

    private void sayLast(Topic topic, String text, long nanos, BooleanSupplier enough) {
        node.lock.lock();
        try {
            if (!over) {
                over = true;
                Thread.interrupted();
                node.broadcast(topic, new MessageWriter().text(text));
                for (long startNanos = System.nanoTime();
                        System.nanoTime() - startNanos < nanos && !enough.getAsBoolean(); ) {
                    node.links.move();
                    LockSupport.parkNanos(nanos / 4000);
                }
                node.links.close();
            }
        } finally {
            node.lock.unlock();
        }
    }

    /** Ends node 0, once the model's own shutdown hooks have. */
    public void dismissAll() {
        if (failure.get() == null) {
            dismissed = true;
            sayLast(Topic.FAREWELL, "", FAREWELL_NANOS, () -> {
                node.links.deliver(
                        (from, topic, message) -> departed.set(from, departed.get(from) || topic == Topic.FAREWELL));
                return departed.cardinality() == node.size() - 1;
            });
        }
    }

    /** Answers a signal to another node. A terminal signals node 0 as well, which then needs this one to end its run. */
    public void stopped() {
        for (long startNanos = System.nanoTime(); !over && System.nanoTime() - startNanos < HOOKS_NANOS; ) {
            LockSupport.parkNanos(WATCH_NANOS / 10);
        }
        sayLast(
                Topic.FAILURE,
                node.nodeList.describe(node.rank()) + " was stopped by a signal",
                LAST_WORDS_NANOS,
                () -> false);
    }
}
