package dev.weft.internal.undo;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UndoLogTest {
    private static final int LENGTH = 20_000;

    /** On both sides of each length at which a range is kept in another way. */
    private static final int[] COUNTS = {0, 1, 32, 33, 1 << 14, (1 << 14) + 1, LENGTH};

    private final UndoLog log = new UndoLog();
    private final SplittableRandom random = new SplittableRandom(1);

    record Element(Class<?> type, LongFunction<Object> of) {
        @Override
        public String toString() {
            return type.getName();
        }
    }

    static Stream<Element> elements() {
        return Stream.of(
                new Element(boolean.class, bits -> bits < 0),
                new Element(byte.class, bits -> (byte) bits),
                new Element(char.class, bits -> (char) bits),
                new Element(short.class, bits -> (short) bits),
                new Element(int.class, bits -> (int) bits),
                new Element(long.class, bits -> bits),
                new Element(float.class, bits -> Float.intBitsToFloat((int) bits)),
                new Element(double.class, Double::longBitsToDouble),
                new Element(String.class, Long::toHexString),
                new Element(int[].class, bits -> new int[0]));
    }

    private void scribble(Element element, Object array, int from, int count) {
        for (int i = from; i < from + count; i++) {
            Array.set(array, i, element.of().apply(random.nextLong()));
        }
    }

    private static List<Object> contents(Object array) {
        var values = new ArrayList<Object>();
        for (int i = 0; i < ArrayCells.length(array); i++) {
            values.add(Array.get(array, i));
        }
        return values;
    }

    @ParameterizedTest
    @MethodSource("elements")
    void restoresOverlappingElementsAndRangesStepByStep(Element element) {
        Object array = Array.newInstance(element.type(), LENGTH);
        scribble(element, array, 0, LENGTH);
        var positions = new ArrayList<>(List.of(log.position()));
        var states = new ArrayList<List<Object>>();
        for (int count : COUNTS) {
            states.add(contents(array));
            for (int index : new int[] {0, LENGTH - 1, 0}) {
                ArrayCells.saveElement(array, index, log);
                scribble(element, array, index, 1);
            }
            int from = random.nextInt(LENGTH - count + 1);
            ArrayCells.saveRange(array, from, count, log);
            scribble(element, array, from, count);
            positions.add(log.position());
        }

        for (int step = COUNTS.length - 1; step >= 0; step--) {
            log.undo(positions.get(step), positions.get(step + 1));
            assertThat(contents(array)).hasSize(LENGTH).isEqualTo(states.get(step));
        }
    }

    @ParameterizedTest
    @MethodSource("elements")
    void movesShiftedElementsBack(Element element) {
        Object array = Array.newInstance(element.type(), 100);
        scribble(element, array, 0, 100);
        List<Object> before = contents(array);

        ArrayCells.saveRange(array, 10, 3, log);
        ArrayCells.saveShift(array, 13, 10, 50, log);
        System.arraycopy(array, 13, array, 10, 50);
        ArrayCells.saveRange(array, 80, 5, log);
        ArrayCells.saveShift(array, 0, 5, 80, log);
        System.arraycopy(array, 0, array, 5, 80);
        assertThat(contents(array)).isNotEqualTo(before);
        log.undo(0, log.position());

        assertThat(contents(array)).isEqualTo(before);
    }

    @Test
    void keepsTheBitsOfNegativeZeroAndNaN() {
        long payload = 0x7FF8_0000_0000_1234L;
        double[] values = {-0.0, Double.longBitsToDouble(payload)};
        ArrayCells.saveRange(values, 0, 2, log);
        values[0] = 0;
        values[1] = Double.NaN;

        log.undo(0, log.position());

        assertThat(Double.doubleToRawLongBits(values[0])).isEqualTo(Long.MIN_VALUE);
        assertThat(Double.doubleToRawLongBits(values[1])).isEqualTo(payload);
    }

    @Test
    void undoesNewestFirstAndAgainUntilTruncated() {
        var undone = new ArrayList<Integer>();
        log.putReference((Undo) () -> undone.add(1));
        long middle = log.position();
        log.putReference((Undo) () -> undone.add(2));

        log.undo(0, log.position());
        log.undo(middle, log.position());
        log.truncate(middle);
        log.undo(0, log.position());

        assertThat(undone).containsExactly(2, 1, 2, 1);
    }

    @Test
    void isEmptyOnceCleared() {
        ArrayCells.saveRange(new byte[LENGTH], 0, LENGTH, log);
        assertThat(log.bytes()).isGreaterThanOrEqualTo(LENGTH);

        log.clear();

        assertThat(List.of(log.position(), log.bytes(), log.work())).containsOnly(0L);
    }
}
