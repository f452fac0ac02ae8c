package models.neighbours;

import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockingDetails;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.when;

import java.util.function.LongUnaryOperator;

/** Runs with a mock of an interface, a mock of a class and a spy among its parts, and counts their calls. */
public final class Mocked {
    private Mocked() {}

    public static final class Adder implements LongUnaryOperator {
        long sum;

        @Override
        public long applyAsLong(long token) {
            sum += token;
            return sum;
        }
    }

    public static void main(String[] args) {
        LongUnaryOperator ofInterface = mock(LongUnaryOperator.class);
        when(ofInterface.applyAsLong(anyLong())).thenAnswer(call -> call.<Long>getArgument(0) + 1);
        Adder ofClass = mock(Adder.class);
        when(ofClass.applyAsLong(anyLong())).thenReturn(5L, 6L, 7L);
        Adder spied = spy(new Adder());
        Host.run(ofInterface, new Adder(), new Adder(), ofClass, new Adder(), spied, new Adder(), new Adder());
        for (Object part : new Object[] {ofInterface, ofClass, spied}) {
            System.out.println(mockingDetails(part).getInvocations().size());
        }
    }
}
