package dev.weft.internal.plan;

import dev.weft.internal.flow.Loop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the arrays of one loop different registers. Two that shared one would push each other out of it in every iteration. */
final class RegisterAllocator {
    /** For each loop, the registers of the arrays that it reads, and of those that it writes. */
    private final Map<List<Object>, Map<Object, Integer>> taken = new HashMap<>();

    /**
     * Returns the array's register: the first free one from {@code preferred} on, or that one if none is free.
     *
     * @param array stands for the array, and is equal at all instructions that are known to use the same
     */
    int allocate(Loop loop, boolean writes, Object array, int preferred) {
        Map<Object, Integer> registers = taken.get(List.of(loop, writes));
        if (registers == null) {
            registers = new HashMap<>();
            taken.put(List.of(loop, writes), registers);
        }
        for (int step = 0; step < BarrierPlan.REGISTERS && !registers.containsKey(array); step++) {
            int register = (preferred + step) % BarrierPlan.REGISTERS;
            if (!registers.containsValue(register)) {
                registers.put(array, register);
            }
        }
        return registers.getOrDefault(array, preferred);
    }
}
