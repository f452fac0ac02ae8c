package models.tiers;

import java.util.function.IntUnaryOperator;

/** Uses classes that this compiler cannot write. Each is named by an argument, and is an {@link IntUnaryOperator}. */
public final class Generated {
    private Generated() {}

    public static void main(String[] names) {
        var rig = new Rig();
        for (String name : names) {
            rig.add(name, () -> make(name), IntUnaryOperator::applyAsInt);
        }
        rig.run(300);
    }

    private static IntUnaryOperator make(String name) {
        try {
            return (IntUnaryOperator) Class.forName(name).getConstructor().newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalArgumentException(name, failure);
        }
    }
}
