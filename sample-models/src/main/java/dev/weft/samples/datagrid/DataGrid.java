package dev.weft.samples.datagrid;

import dev.weft.Simulation;
import dev.weft.samples.figures.Figures;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import dev.weft.toolkit.statistics.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Cache servers that keep copies of each other's keys, and clients that update them. Simulated time is in seconds. */
public final class DataGrid {
    public record Settings(
            @Parameter(value = "64", min = 1, max = 2048, help = "number of cache servers")
            int servers,

            @Parameter(value = "1", min = 1, max = 1000, help = "clients at each server")
            int clients,

            @Parameter(value = "100000", min = 16, max = 1_000_000, help = "items that each server keeps")
            int items,

            @Parameter(value = "2", min = 1, max = 16, help = "servers that keep each item")
            int replication,

            @Parameter(
                    value = "1000",
                    min = 1,
                    max = 1_000_000,
                    help = "fewest keys in a write set; the most is twice that")
            int writes,

            @Parameter(value = "100", min = 1, help = "keys in one read or write event")
            int batch,

            @Parameter(value = "20", min = 0.001, help = "mean microseconds of a server's time to read or write a key")
            double access,

            @Parameter(value = "0.5", help = "milliseconds that a message takes")
            double latency,

            @Parameter(value = "20", help = "simulated seconds for which clients begin transactions")
            double seconds,

            @Parameter(value = "off", help = "requests carry copies of write sets; off reads them in place")
            boolean messages) {}

    final List<Server> servers = new ArrayList<>();
    private final Settings settings;
    private double endTime;

    DataGrid(Settings settings) {
        this.settings = settings;
    }

    public static void main(String[] args) {
        DataGrid model = new DataGrid(Parameters.parseOrExit(Settings.class, args));
        model.run();
        model.print();
    }

    void run() {
        Simulation simulation = new Simulation();
        for (int i = 0; i < settings.servers(); i++) {
            servers.add(simulation.add(new Server(settings, i)));
        }
        for (Server server : servers) {
            servers.stream().filter(other -> other.store.overlaps(server.store)).forEach(server.sites::add);
            for (int i = 0; i < settings.clients(); i++) {
                server.clients.add(new Client(settings, server, i));
            }
        }
        endTime = simulation.run().endTime();
    }

    Tally responseSeconds() {
        return Tally.merge(clients(), client -> client.responseSeconds);
    }

    long aborted() {
        return clients().stream().mapToLong(client -> client.aborted).sum();
    }

    int checksum() {
        return servers.stream().mapToInt(server -> server.store.checksum()).sum();
    }

    private List<Client> clients() {
        return servers.stream().flatMap(server -> server.clients.stream()).toList();
    }

    private void print() {
        Tally response = responseSeconds();
        double busy = servers.stream().mapToDouble(server -> server.busySeconds).sum();
        System.out.printf(
                Locale.ROOT,
                "Data grid: %,d servers and %,d clients for %s seconds%n",
                servers.size(),
                clients().size(),
                settings.seconds());
        Figures.count("committed", response.count());
        Figures.count("aborted", aborted());
        Figures.measure("mean response (ms)", 1000 * response.mean());
        Figures.measure("longest response (ms)", 1000 * response.max());
        Figures.measure("server use (%)", 100 * busy / (endTime * servers.size()));
        Figures.checksum(Integer.toUnsignedLong(checksum()));
    }
}
