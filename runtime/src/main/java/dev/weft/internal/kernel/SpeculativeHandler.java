package dev.weft.internal.kernel;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.report.ConsoleStreams;
import dev.weft.internal.sharing.Migration;
import dev.weft.internal.sharing.PayloadPathLearner;
import dev.weft.internal.sharing.ReadMostly;
import dev.weft.internal.state.Dispersal;
import dev.weft.internal.state.SlowPathHandler;
import java.io.PrintStream;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The slow paths of one worker's barriers. It also learns from each rendezvous which objects should change their owner. */
final class SpeculativeHandler implements SlowPathHandler {
    final ReadMostly readMostly = new ReadMostly();

    private final Migration migration = new Migration();
    private final Supplier<RunningExecution> running;
    private final RendezvousProtocol protocol;
    private final AbortController aborts;
    private final PayloadPathLearner payloads;
    private final DeferredConsoles consoles;
    private final LockDomain effectsDomain;
    private final PoolControl pool;

    /** @param effectsDomain the owner of objects that only {@code onCommit} effects use */
    SpeculativeHandler(
            Supplier<RunningExecution> running,
            RendezvousProtocol protocol,
            AbortController aborts,
            PayloadPathLearner payloads,
            DeferredConsoles consoles,
            LockDomain effectsDomain,
            PoolControl pool) {
        this.running = running;
        this.protocol = protocol;
        this.aborts = aborts;
        this.payloads = payloads;
        this.consoles = consoles;
        this.effectsDomain = effectsDomain;
        this.pool = pool;
    }

    @Override
    @OutOfLine
    public void join(LockDomain domain, Tracked object) {
        RunningExecution execution = running.get();
        if (domain == effectsDomain) {
            runAlone("uses an object that onCommit effects use", object);
        }
        // After another rendezvous the event may have come to the object through what others own.
        boolean first = !execution.isInvolved();
        protocol.rendezvous(execution, domain, object);
        ProcessControlBlock visitor = execution.process();
        if (domain instanceof ProcessControlBlock owner) {
            payloads.met(execution.action(), object);
            if (first && !Dispersal.ON && object.weft$owner() == owner && migration.met(object, owner, visitor.id)) {
                execution.tracker().transfer(object, visitor);
            }
        }
        if (!Dispersal.ON && readMostly.met(object, visitor.id)) {
            pool.requestPause();
        }
    }

    @Override
    public void runAlone(String cause, @Nullable Tracked contested) {
        aborts.runAlone(running.get(), cause, contested);
    }

    @Override
    public void output(String cause) {
        runAlone(cause, null);
    }

    @Override
    public void onPoll() {
        aborts.onPoll(running.get());
    }

    @Override
    public PrintStream console(PrintStream stream) {
        PrintStream standIn = consoles.standInFor(stream);
        if (standIn == null) {
            runAlone("prints on a stream that is not the console", null);
        } else if (!ConsoleStreams.isPlain(standIn)) {
            runAlone("prints on a stream that may run the model's own code", null);
        }
        return Objects.requireNonNull(standIn);
    }
}
