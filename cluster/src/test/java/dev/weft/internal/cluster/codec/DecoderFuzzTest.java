package dev.weft.internal.cluster.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.event.ScheduledEvent;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Damages good messages at random. Each must be read, or be refused as a {@link BadMessage}, with little allocated.
 * {@code -Dweft.fuzz.runs=N} and {@code -Dweft.fuzz.seed=S} choose the damage.
 */
class DecoderFuzzTest {
    private static final int RUNS = Integer.getInteger("weft.fuzz.runs", 60_000);

    /** Loading the classes that a damaged name happens to give takes some of this. */
    private static final long MAX_ALLOCATED = CodecSide.MAX_STUB_BYTES + (4 << 20);

    private final com.sun.management.ThreadMXBean threads =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final SplittableRandom random = new SplittableRandom(Long.getLong("weft.fuzz.seed", 1));
    private final CodecSide home = new CodecSide(0);
    private final List<Object> kept = new ArrayList<>();

    private byte[] message(Object link) {
        var cell = new CodecSide.Cell();
        cell.link = link;
        List<Object> leased = List.of(
                cell,
                cell.counts,
                new Object[] {link, cell, null},
                new boolean[] {true},
                new StringBuilder("text"),
                new BitSet());
        kept.add(leased);
        MessageWriter out = home.encoder.begin();
        home.encoder.images(leased.stream().map(ObjectSnapshot::of).toList());
        return Arrays.copyOf(out.buffer().byteArray(), out.size());
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void badBytesGiveAnErrorAndNothingWorse() {
        Stream<Object> others = Stream.of(
                Pattern.compile("a+"),
                new SplittableRandom(1),
                Comparator.comparing(Function.<String>identity()),
                new Thread(),
                new int[0],
                new ScheduledEvent(1, 0, 0, 0, home.process(1, 0), EventKey.NOTHING));
        List<byte[]> corpus =
                Stream.concat(CodecTest.values(), others).map(this::message).toList();
        corpus.forEach(good -> assertThat(read(good, -1)).isTrue());
        int refused = 0;
        for (int run = 0; run < RUNS; run++) {
            byte[] bytes = corpus.get(random.nextInt(corpus.size()));
            for (int left = 1 + random.nextInt(3); left > 0; left--) {
                bytes = damage(bytes, corpus.get(random.nextInt(corpus.size())));
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            refused += read(
                            bytes,
                            run % 8 == 0 ? random.nextInt(home.catalogue.names().size()) : -1)
                    ? 0
                    : 1;
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes allocated in run %d", run)
                    .isLessThan(MAX_ALLOCATED);
        }
        assertThat(refused).as("the messages refused").isBetween(RUNS / 2, RUNS - 1);
    }

    /** @param misnamed the class whose name is damaged too, or -1 */
    private boolean read(byte[] bytes, int misnamed) {
        var away = new CodecSide(1);
        List<String> names = home.catalogue.names();
        for (int i = 0; i < names.size(); i++) {
            byte[] name = names.get(i).getBytes(StandardCharsets.ISO_8859_1);
            away.catalogue.learn(
                    0,
                    new String(
                            i == misnamed ? damage(name, "[?#;L ".getBytes(StandardCharsets.ISO_8859_1)) : name,
                            StandardCharsets.ISO_8859_1));
        }
        try {
            away.decoder.begin(0, new MessageReader(bytes)).images().forEach(ObjectSnapshot::apply);
            return true;
        } catch (BadMessage refused) {
            return false;
        } catch (RuntimeException | Error worse) {
            throw new AssertionError("reading " + HexFormat.of().formatHex(bytes), worse);
        }
    }

    private byte[] damage(byte[] good, byte[] other) {
        int at = random.nextInt(good.length + 1);
        int from = random.nextInt(other.length);
        byte[] insert = switch (random.nextInt(5)) {
            case 0 -> new byte[] {(byte) random.nextInt()};
            case 1 -> new byte[] {(byte) random.nextInt(64)};
            case 2 -> new byte[] {-2, -1, -1, -1, (byte) random.nextInt(16)};
            case 3 -> Arrays.copyOfRange(other, from, random.nextInt(from, other.length + 1));
            default -> new byte[0];
        };
        int rest = Math.min(good.length, at + (random.nextInt(8) == 0 ? random.nextInt(good.length + 1) : 1));
        return ByteBuffer.allocate(at + insert.length + good.length - rest)
                .put(good, 0, at)
                .put(insert)
                .put(good, rest, good.length - rest)
                .array();
    }
}
