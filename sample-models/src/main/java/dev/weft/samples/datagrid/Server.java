package dev.weft.samples.datagrid;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Serves one request at a time, and votes on the transactions of all servers that share keys with it. */
final class Server extends LogicalProcess {
    /** Locking or storing a key takes this share of the time of an access. */
    private static final double COMMIT_SHARE = 0.05;

    final Store store;
    final List<Client> clients = new ArrayList<>();

    /** The servers that keep any of this one's keys, itself among them. */
    final List<Server> sites = new ArrayList<>();

    final Map<Ticket, Writes> prepared = new HashMap<>();
    double busySeconds;

    private final double accessSeconds;
    private final double latencySeconds;
    private double freeTime;

    /** Names a client's transaction in a message. */
    record Ticket(Server coordinator, int client) {}

    Server(DataGrid.Settings settings, int index) {
        store = new Store(settings, index);
        accessSeconds = settings.access() / 1e6;
        latencySeconds = settings.latency() / 1e3;
    }

    @Override
    protected void start() {
        clients.forEach(Client::begin);
    }

    /** Queues for the processor, and returns the seconds until the accesses are done. */
    double work(double accesses) {
        double seconds = accesses * accessSeconds * Sim.random().nextExponential();
        busySeconds += seconds;
        freeTime = Math.max(freeTime, Sim.now()) + seconds;
        return freeTime - Sim.now();
    }

    double delayTo(Server other) {
        return other == this ? 0 : latencySeconds;
    }

    /** The first phase: locks the keys if it can, and votes. */
    void prepare(Ticket ticket, Writes writes) {
        boolean yes = store.lock(writes);
        if (yes) {
            prepared.put(ticket, writes);
        }
        answer(ticket, writes, () -> client(ticket).count(this, yes));
    }

    /** The second phase, at a site that voted yes. */
    void finish(Ticket ticket, boolean commit) {
        Writes writes = Objects.requireNonNull(prepared.remove(ticket));
        store.unlock(writes, commit);
        answer(ticket, writes, () -> client(ticket).acknowledge());
    }

    private void answer(Ticket ticket, Writes writes, Runnable message) {
        ticket.coordinator.schedule(work(COMMIT_SHARE * writes.size()) + delayTo(ticket.coordinator), message);
    }

    private static Client client(Ticket ticket) {
        return ticket.coordinator.clients.get(ticket.client);
    }
}
