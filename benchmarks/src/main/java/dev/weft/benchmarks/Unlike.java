package dev.weft.benchmarks;

/** A side whose result may differ from the others'. */
record Unlike(Jvm jvm) implements Contender {
    @Override
    public String label() {
        return jvm.label();
    }

    @Override
    public Outcome run() {
        return jvm.run();
    }

    @Override
    public boolean printsResult() {
        return false;
    }
}
