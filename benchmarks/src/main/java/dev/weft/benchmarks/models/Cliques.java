package dev.weft.benchmarks.models;

/** Sets of four processes that write each other's state in place. Their ids interleave, so ranges of ids split them. */
public final class Cliques extends TimedProcess {
    private static final int CLIQUES = 64;
    private static final int MEMBERS = 4;
    private static final int ROUNDS = 500;

    private final Cliques[] all;

    private Cliques(int id, Cliques[] all) {
        super(id);
        this.all = all;
    }

    /** Takes the end time. */
    public static void main(String[] args) {
        Cliques[] all = new Cliques[CLIQUES * MEMBERS];
        for (int id = 0; id < all.length; id++) {
            all[id] = new Cliques(id, all);
        }
        measure(all, Double.parseDouble(args[0]));
    }

    @Override
    protected void start() {
        schedule(delay(), this::visit);
    }

    private void visit() {
        work(ROUNDS);
        int step = 1 + (int) (uniform() * (MEMBERS - 1));
        all[(id() + step * CLIQUES) % all.length].state += state;
        schedule(delay(), this::visit);
    }
}
