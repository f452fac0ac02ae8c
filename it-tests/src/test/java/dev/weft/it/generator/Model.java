package dev.weft.it.generator;

/**
 * A random model and the options of its woven run, which both follow from the seed alone.
 *
 * @param options {@code KEY=VALUE} words
 */
public record Model(long seed, String name, String source, String options) {
    public static Model of(long seed) {
        Dice dice = new Dice(seed);
        String name = "M" + Long.toHexString(seed);
        String options = String.join(
                " ",
                "seed=" + dice.between(0, 999),
                "workers=" + dice.pick("1", "2", "2", "2", "3", "4"),
                "stress=" + (dice.oneIn(4) ? "off" : dice.between(0, 999)),
                "engine=" + dice.pick("parallel", "parallel", "auto"),
                "saving=" + dice.pick("auto", "incremental", "full"),
                "interval=" + dice.pick("auto", "1", "2", "7", "20"),
                "groups=" + dice.pick("on", "off"));
        return new Model(seed, name, new ModelWriter(dice).write(name), options);
    }

    /** Returns one that has the habits of sequential code, and runs under stress. */
    public static Model withHabits(long seed) {
        Dice dice = new Dice(seed);
        String name = "H" + Long.toHexString(seed);
        String options = String.join(
                " ",
                "seed=" + dice.between(0, 999),
                "workers=" + dice.pick("1", "2", "2", "3"),
                "stress=" + dice.between(0, 999),
                "engine=parallel",
                "saving=" + dice.pick("auto", "incremental", "full"),
                "interval=" + dice.pick("auto", "1", "7"));
        return new Model(seed, name, new HabitWriter(dice).write(name), options);
    }

    /** Returns a copy that has classes, and so statics, of its own. */
    public Model renamed(String other) {
        return new Model(seed, other, source.replace(name, other), options);
    }

    @Override
    public String toString() {
        return "model " + seed + " (" + options + ")";
    }
}
