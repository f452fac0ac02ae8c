package dev.weft.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** The barriers of one method, by the instruction that they precede. */
public final class BarrierPlan {
    /** How many arrays a context keeps checked for reading, and how many saved. */
    public static final int REGISTERS = 8;

    /** The number of a field whose class is not known. */
    public static final int ANY_FIELD = 0;

    /** How many keys there are. */
    public static final int KEYS = 1 << 15;

    private final Map<AbstractInsnNode, List<Barrier>> barriers = new HashMap<>();
    private final Map<AbstractInsnNode, List<Barrier>> preheaders = new HashMap<>();
    private final Set<AbstractInsnNode> hot = new HashSet<>();
    private final Map<AbstractInsnNode, Split> splits = new HashMap<>();
    boolean pollsAtEntry;
    boolean checksCursor;

    /**
     * A loop whose slow paths run in a copy of the rest of the iteration.
     *
     * @param end the jump back to the header, or the header itself if the iteration falls into it
     */
    public record Split(AbstractInsnNode preheader, LabelNode header, AbstractInsnNode end) {}

    /** Returns the number by which the runtime knows a field. Two fields that share one are only treated more warily. */
    public static int numberOf(String field) {
        return 1 + Math.floorMod((field.hashCode() * 0x9E3779B9) >> Byte.SIZE, Short.MAX_VALUE);
    }

    public List<Barrier> at(AbstractInsnNode instruction) {
        return barriers.getOrDefault(instruction, List.of());
    }

    /** Returns what runs on the way into a loop, just before this instruction or label. */
    public List<Barrier> preheaderAt(AbstractInsnNode instruction) {
        return preheaders.getOrDefault(instruction, List.of());
    }

    /** Whether the instruction runs so often that its barriers should have their tests in line. */
    public boolean isHot(AbstractInsnNode instruction) {
        return hot.contains(instruction);
    }

    /** Returns null if a slow path before the instruction stays where it is. */
    public @Nullable Split splitAround(AbstractInsnNode instruction) {
        return splits.get(instruction);
    }

    void split(AbstractInsnNode instruction, Split split) {
        splits.put(instruction, split);
    }

    public boolean hasHotSites() {
        return !hot.isEmpty();
    }

    /** Whether the method starts with the check of {@link Cursors}. */
    public boolean checksCursor() {
        return checksCursor;
    }

    public boolean pollsAtEntry() {
        return pollsAtEntry;
    }

    void add(AbstractInsnNode instruction, Barrier barrier) {
        add(barriers, instruction, barrier);
    }

    void addToPreheader(AbstractInsnNode place, Barrier barrier) {
        add(preheaders, place, barrier);
    }

    void heat(AbstractInsnNode instruction) {
        hot.add(instruction);
    }

    private static void add(Map<AbstractInsnNode, List<Barrier>> map, AbstractInsnNode place, Barrier barrier) {
        List<Barrier> known = map.get(place);
        if (known == null) {
            known = new ArrayList<>(2);
            map.put(place, known);
        }
        known.add(barrier);
    }

    /** Returns a line for each barrier, in the order of the unwoven code. */
    public List<String> describe(MethodNode method) {
        List<String> lines = new ArrayList<>(pollsAtEntry ? List.of("entry: Poll") : List.of());
        for (AbstractInsnNode instruction : method.instructions) {
            for (Barrier barrier : preheaderAt(instruction)) {
                lines.add("preheader: " + barrier);
            }
            for (Barrier barrier : at(instruction)) {
                lines.add((splits.containsKey(instruction) ? "split: " : isHot(instruction) ? "hot: " : "") + barrier);
            }
        }
        return lines;
    }
}
