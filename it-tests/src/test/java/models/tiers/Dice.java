package models.tiers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.DoubleStream;

/** Sources of chance, which differ from one unwoven run to the next. */
public final class Dice {
    private Dice() {}

    enum Side {
        NORTH,
        EAST,
        SOUTH,
        WEST
    }

    static final class Token {
        final int value;

        Token(int value) {
            this.value = value;
        }
    }

    record Move(Side side, int steps) {}

    public static void main(String[] args) {
        var rig = new Rig();
        rig.add(
                "Math.random",
                n -> Math.random()
                        + DoubleStream.generate(Math::random).limit(2).sum());
        rig.add(
                "ThreadLocalRandom",
                n -> ThreadLocalRandom.current().nextInt(1, n + 2)
                        + ThreadLocalRandom.current().doubles(2).sum());
        rig.add("new Random", n -> new Random().nextLong() + new SplittableRandom().nextLong());
        rig.add("kept Random", Random::new, (random, n) -> random.nextLong());
        rig.add("UUID", n -> UUID.randomUUID());
        rig.add("shuffle", () -> new ArrayList<>(List.of(1, 2, 3, 4, 5)), (list, n) -> {
            Collections.shuffle(list);
            return list;
        });
        rig.add("identity", n -> new Token(n) + " " + new Object().hashCode() + System.identityHashCode(new Token(n)));
        rig.add(
                "identity order",
                HashSet<Token>::new,
                (set, n) -> set.add(new Token(n))
                        ? set.stream().map(token -> token.value).toList()
                        : null);
        rig.add("enum order", HashMap<Object, Integer>::new, (map, n) -> {
            map.put(Side.values()[n % 4], n);
            map.put(new Move(Side.values()[n % 4], n % 3), n);
            return map;
        });
        rig.run(25);
    }
}
