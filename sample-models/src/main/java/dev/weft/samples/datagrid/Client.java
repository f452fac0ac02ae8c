package dev.weft.samples.datagrid;

import dev.weft.Sim;
import dev.weft.toolkit.statistics.Tally;
import java.util.ArrayList;
import java.util.List;

/** Runs one transaction after another on the keys of its server, which coordinates their two-phase commit. */
final class Client {
    final Tally responseSeconds = new Tally();
    long aborted;

    private final DataGrid.Settings settings;
    private final Server home;
    private final int index;
    private final WriteSet writes = new WriteSet();
    private final List<Server> ready = new ArrayList<>();
    private double beginTime;
    private int wanted;
    private int digest;
    private int awaited;

    Client(DataGrid.Settings settings, Server home, int index) {
        this.settings = settings;
        this.home = home;
        this.index = index;
    }

    void begin() {
        if (Sim.now() < settings.seconds()) {
            beginTime = Sim.now();
            wanted = Sim.random().nextInt(settings.writes(), 2 * settings.writes() + 1);
            writes.clear();
            ready.clear();
            read();
        }
    }

    private void read() {
        int keys = Math.min(settings.batch(), wanted - writes.size());
        for (int i = 0; i < keys; i++) {
            digest = 31 * digest + home.store.get(home.store.randomKey());
        }
        home.schedule(home.work(keys), () -> write(keys));
    }

    private void write(int keys) {
        for (int i = 0; i < keys; i++) {
            writes.add(home.store.randomKey(), ++digest);
        }
        home.schedule(home.work(keys), writes.size() < wanted ? this::read : this::requestVotes);
    }

    /** The two forms of the model differ only in what a request to another server carries. */
    private void requestVotes() {
        Server.Ticket ticket = new Server.Ticket(home, index);
        awaited = home.sites.size();
        for (Server site : home.sites) {
            Writes sent = settings.messages() && site != home ? new PackedWrites(writes) : writes;
            site.schedule(home.delayTo(site), () -> site.prepare(ticket, sent));
        }
    }

    void count(Server voter, boolean yes) {
        if (yes) {
            ready.add(voter);
        }
        if (--awaited == 0) {
            Server.Ticket ticket = new Server.Ticket(home, index);
            boolean commit = isUnanimous();
            for (Server site : ready) {
                site.schedule(home.delayTo(site), () -> site.finish(ticket, commit));
            }
            awaited = ready.size();
            endIfAnswered();
        }
    }

    void acknowledge() {
        awaited--;
        endIfAnswered();
    }

    /** The write set may be filled again only when no site will read it any more. */
    private void endIfAnswered() {
        if (awaited == 0) {
            if (isUnanimous()) {
                responseSeconds.add(Sim.now() - beginTime);
            } else {
                aborted++;
            }
            begin();
        }
    }

    private boolean isUnanimous() {
        return ready.size() == home.sites.size();
    }
}
