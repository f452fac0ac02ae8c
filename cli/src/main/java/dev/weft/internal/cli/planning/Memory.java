package dev.weft.internal.cli.planning;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How many replications fit in memory, by the largest seen so far. Without Linux's {@code /proc} all fit. */
public final class Memory {
    /** The property that gives the budget in bytes, for tests. */
    private static final String BUDGET = "dev.weft.memory";

    private static final double USABLE_SHARE = 0.85;
    private static final double ROOM_TO_GROW = 1.25;
    private static final long SMALLEST_JVM_BYTES = 64L << 20;

    private final long budgetBytes;
    private long largestBytes = SMALLEST_JVM_BYTES;

    Memory(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** Budgets most of what is available now, within a container's limit. */
    public static Memory available() {
        long limit =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        long available = bytes(Path.of("/proc/meminfo"), "MemAvailable");
        long usable = (long) (USABLE_SHARE * (double) (available == 0 ? limit : Math.min(limit, available)));
        return new Memory(Long.getLong(BUDGET, usable));
    }

    /** Returns the resident size of a process, or 0 if it is unknown or the process has ended. */
    public static long residentBytes(long pid) {
        return bytes(Path.of("/proc/" + pid + "/status"), "VmRSS");
    }

    /** Notes the sizes of the running replications. Returns whether one must give way, which the last never does. */
    public boolean overrunBy(List<Long> sizes) {
        long total = 0;
        for (long size : sizes) {
            largestBytes = Math.max(largestBytes, size);
            total += size;
        }
        return total > budgetBytes && sizes.size() > 1;
    }

    /** At least 1, and after an overrun fewer than were running. */
    public int fitting() {
        return Math.max(1, (int) ((double) budgetBytes / (ROOM_TO_GROW * (double) largestBytes)));
    }

    private static long bytes(Path file, String key) {
        try {
            Matcher line = Pattern.compile(key + ":\\s*(\\d+) kB")
                    .matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
            return line.find() ? 1024 * Long.parseLong(line.group(1)) : 0;
        } catch (IOException absent) {
            return 0;
        }
    }
}
