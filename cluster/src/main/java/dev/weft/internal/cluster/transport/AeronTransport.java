package dev.weft.internal.cluster.transport;

import dev.weft.internal.jit.OutOfLine;
import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.driver.ext.DebugReceiveChannelEndpoint;
import io.aeron.driver.ext.RandomLossGenerator;
import io.aeron.driver.status.SystemCounterDescriptor;
import io.aeron.logbuffer.FragmentHandler;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * One node's embedded Aeron driver and client. They have no threads, which would take cores from the workers: whoever
 * wants to send or receive runs them for a moment.
 */
final class AeronTransport implements AutoCloseable {
    private static final int STREAM = 1;
    private static final int TERM_BYTES = 1 << 20;

    /** With their labels, the counters would otherwise take 40 MB of shared memory, of which a container has 64. */
    private static final int COUNTER_BYTES = 1 << 20;

    private static final int LOOPBACK_MTU = 16 << 10;
    private static final int MAX_CYCLES = 32;

    /** The mesh decides when a node is dead, and a pause for garbage collection must not. */
    private static final long NEVER_NANOS = TimeUnit.DAYS.toNanos(1);

    private static final long STATUS_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final NodeList nodeList;
    private final MediaDriver driver;
    private final AgentInvoker cycle;
    private final Aeron aeron;
    private final Subscription subscription;

    /** The last thing that went wrong. Most such things pass, so it is only told if a node falls silent. */
    @Nullable
    Throwable trouble;

    AeronTransport(NodeList nodeList) {
        this.nodeList = nodeList;
        boolean local =
                nodeList.addresses().stream().allMatch(peer -> peer.getAddress().isLoopbackAddress());
        MediaDriver.Context context = new MediaDriver.Context()
                .aeronDirectoryName(nodeList.folder().toString())
                .dirDeleteOnStart(true)
                .threadingMode(ThreadingMode.INVOKER)
                .asyncTaskExecutorThreads(0)
                .counterValuesBufferLength(COUNTER_BYTES)
                .termBufferSparseFile(true)
                .performStorageChecks(false)
                .publicationTermBufferLength(TERM_BYTES)
                .statusMessageTimeoutNs(STATUS_NANOS)
                .imageLivenessTimeoutNs(NEVER_NANOS)
                .publicationConnectionTimeoutNs(NEVER_NANOS)
                .clientLivenessTimeoutNs(NEVER_NANOS)
                .publicationUnblockTimeoutNs(2 * NEVER_NANOS)
                .streamSessionLimit(4 * nodeList.size())
                .errorHandler(error -> trouble = error);
        if (local) {
            context.mtuLength(LOOPBACK_MTU);
        }
        if (nodeList.lossRate() > 0) {
            long seed = 2 * (nodeList.lossSeed() * nodeList.size() + nodeList.rank());
            context.receiveChannelEndpointSupplier(
                    (channel, dispatcher, status, own) -> new DebugReceiveChannelEndpoint(
                            channel,
                            dispatcher,
                            status,
                            own,
                            new RandomLossGenerator(nodeList.lossRate(), seed),
                            new RandomLossGenerator(nodeList.lossRate(), seed + 1)));
        }
        driver = MediaDriver.launch(context);
        cycle = driver.sharedAgentInvoker();
        aeron = Aeron.connect(new Aeron.Context()
                .aeronDirectoryName(nodeList.folder().toString())
                .useConductorAgentInvoker(true)
                .driverAgentInvoker(cycle)
                .clientLock(NoOpLock.INSTANCE)
                .awaitingIdleStrategy(YieldingIdleStrategy.INSTANCE)
                .driverTimeoutMs(TimeUnit.NANOSECONDS.toMillis(NEVER_NANOS))
                .errorHandler(error -> trouble = error));
        subscription = aeron.addSubscription("aeron:udp?endpoint=" + nodeList.endpoint(nodeList.rank()), STREAM);
    }

    /** Opens the way to a node, from a socket on this node's own address. */
    ExclusivePublication publish(int node) {
        InetAddress own = nodeList.addresses().get(nodeList.rank()).getAddress();
        // No interface lists the other addresses of 127.0.0.0/8.
        String from = own instanceof Inet4Address && own.isLoopbackAddress() ? "127.0.0.1" : NodeList.host(own);
        return aeron.addExclusivePublication(
                "aeron:udp?endpoint=" + nodeList.endpoint(node) + (canBeNamed(own) ? "|interface=" + from : ""),
                STREAM);
    }

    /** Aeron refuses to be given an interface without multicast, as a VPN's, even for unicast. The route then picks it. */
    private static boolean canBeNamed(InetAddress address) {
        try {
            NetworkInterface device = NetworkInterface.getByInetAddress(address);
            return device == null || device.isLoopback() || device.supportsMulticast();
        } catch (SocketException unknown) {
            return false;
        }
    }

    /** Sends what was offered, and hands on what has come. */
    @OutOfLine
    void work(FragmentHandler handler) {
        for (int i = 0; i < MAX_CYCLES && cycle.invoke() > 0; i++) {
            subscription.poll(handler, Integer.MAX_VALUE);
        }
        subscription.poll(handler, Integer.MAX_VALUE);
    }

    /** How often this node has sent lost packets again. */
    long retransmits() {
        return driver.context()
                .systemCounters()
                .get(SystemCounterDescriptor.RETRANSMITS_SENT)
                .get();
    }

    /** Lets the client learn of new connections. */
    @OutOfLine
    void conduct() {
        aeron.conductorAgentInvoker().invoke();
    }

    /** Deletes the shared-memory files. They stay mapped, and so not even a killed node leaves them behind. */
    void unlink() {
        IoUtil.delete(nodeList.folder().toFile(), true);
        // The last node of this command finds it empty.
        nodeList.folder().resolve("..").normalize().toFile().delete();
    }

    @Override
    public void close() {
        aeron.close();
        driver.close();
        unlink();
    }
}
