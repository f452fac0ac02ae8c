package dev.weft.benchmarks.micro;

import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.state.WorkerThread;
import java.lang.reflect.Proxy;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** JMH's executor. Its threads are the kernel's kind, on which barriers take the path that they take in a real run. */
public final class Workers extends ThreadPoolExecutor {
    /** JMH calls this by reflection. */
    public Workers(int threads, String name) {
        super(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                work -> new WorkerThread(name, () -> outsideEvents(work), noRunner()));
    }

    /** A worker is made with a runner, but JMH's own code must not count as an event. */
    private static void outsideEvents(Runnable work) {
        ThreadContext.swapRunner(null);
        work.run();
    }

    private static EventRunner noRunner() {
        return (EventRunner) Proxy.newProxyInstance(
                EventRunner.class.getClassLoader(), new Class<?>[] {EventRunner.class}, (proxy, method, arguments) -> {
                    throw new UnsupportedOperationException("no simulation is running");
                });
    }
}
