package dev.weft.benchmarks.models;

/** PHOLD: a fixed population of events, a quarter of which go to a random process. */
public final class TimedPhold extends TimedProcess {
    static final double REMOTE = 0.25;

    private final TimedPhold[] all;
    private final int population;
    private final int rounds;

    private TimedPhold(int id, TimedPhold[] all, int population, int rounds) {
        super(id);
        this.all = all;
        this.population = population;
        this.rounds = rounds;
    }

    /** Takes the processes, the events for each, the rounds of work in an event, and the end time. */
    public static void main(String[] args) {
        TimedPhold[] all = new TimedPhold[Integer.parseInt(args[0])];
        for (int id = 0; id < all.length; id++) {
            all[id] = new TimedPhold(id, all, Integer.parseInt(args[1]), Integer.parseInt(args[2]));
        }
        measure(all, Double.parseDouble(args[3]));
    }

    @Override
    protected void start() {
        for (int i = 0; i < population; i++) {
            schedule(delay(), this::hop);
        }
    }

    private void hop() {
        work(rounds);
        TimedPhold next = uniform() < REMOTE ? all[(int) (uniform() * all.length)] : this;
        next.schedule(delay(), next::hop);
    }
}
