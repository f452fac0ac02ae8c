package dev.weft.internal.cluster.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Messages;
import dev.weft.internal.state.RemoteOwner;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private final CodecSide home = new CodecSide(0);
    private final CodecSide away = new CodecSide(1);

    static Stream<Object> values() {
        return Stream.of(
                -0.0,
                Float.NaN,
                Long.MIN_VALUE,
                '\uFFFF',
                (byte) -1,
                true,
                "lone \uD800",
                int[].class,
                void.class,
                DayOfWeek.SUNDAY,
                new BigDecimal("1e-400").pow(3),
                ZonedDateTime.of(2026, 3, 29, 2, 30, 0, 0, ZoneId.of("Europe/Rome")),
                Locale.CANADA_FRENCH,
                Optional.empty(),
                List.of(),
                List.of(1),
                Set.of("a", "b", "c"),
                Map.of(1, List.of(2, 3, 4), 5, "six"),
                new UUID(1, 2),
                new CodecSide.Pair("outer", new CodecSide.Pair("inner", null, 2), -1));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aValueArrivesEqual(Object value) {
        assertThat(home.send(value, away)).isEqualTo(value);
    }

    @Test
    void whatComesBackIsTheSameObject() {
        for (Object object : List.of(
                new CodecSide.Cell(),
                new CodecSide.Pair("a", null, 0),
                new int[0],
                new long[9],
                new StringBuilder(),
                new Thread())) {
            Object copy = home.send(object, away);
            assertThat(copy).isNotSameAs(object).hasSameClassAs(object).isSameAs(home.send(object, away));
            assertThat(away.send(copy, home)).isSameAs(object);
        }
    }

    @Test
    void anObjectCrossesAsAStubThatALeaseFills() {
        var cell = new CodecSide.Cell();
        cell.link = cell;
        cell.weight = 2.5;
        var stub = (CodecSide.Cell) home.send(cell, away);
        assertThat(stub.weft$stamp()).isEqualTo(RemoteOwner.HOLLOW);
        assertThat(stub.link).isNull();
        assertThat(home.lend(cell, away)).isSameAs(stub);
        assertThat(stub.link).isSameAs(stub);
        assertThat(stub.weight).isEqualTo(2.5);
        assertThat(Stubs.ownerOf(stub.counts)).isInstanceOf(RemoteOwner.class);
    }

    @Test
    void holdersAreLeasedWhole() {
        var adder = new LongAdder();
        IntStream.range(0, 100_000).parallel().forEach(adder::add);
        for (Object holder : List.of(
                adder,
                new StringBuilder("caf\u00E9 \u20AC"),
                BitSet.valueOf(new long[] {5, 9}),
                EnumSet.of(DayOfWeek.MONDAY),
                new EnumMap<>(Map.of(DayOfWeek.FRIDAY, 1)))) {
            assertThat(home.lend(holder, away)).isNotSameAs(holder).hasToString(holder.toString());
        }
    }

    @Test
    void aChainOfAnyDepthNeedsNoStack() {
        CodecSide.Pair chain = null;
        for (int i = 0; i < 200_000; i++) {
            chain = new CodecSide.Pair("link", chain, i);
        }
        long sum = 0;
        for (var at = (CodecSide.Pair) home.send(chain, away); at != null; at = (CodecSide.Pair) at.rest()) {
            sum += at.count();
        }
        assertThat(sum).isEqualTo(199_999L * 100_000);
    }

    @Test
    void aWrapperOfWhatCannotCrossStaysHome() {
        Object wrapper = Collections.unmodifiableMap(new ConcurrentHashMap<>());
        assertThat(away.registry.find(home.send(wrapper, away)).form).isEqualTo(TransferForm.RESIDENT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "java.lang.ProcessBuilder",
                "java.util.HashMap",
                "java.io.File",
                "dev.weft.internal.cluster.codec.CodecTest"
            })
    void noOtherClassIsEverFilled(String name) {
        away.catalogue.learn(0, name);
        for (ReferenceKind mark : List.of(ReferenceKind.OBJECT, ReferenceKind.VALUE, ReferenceKind.TEXTUAL)) {
            MessageReader message = Messages.readerOf(new MessageWriter()
                    .choice(mark)
                    .number(1024)
                    .number(0)
                    .word(0)
                    .number(0)
                    .number(0));
            assertThatThrownBy(() -> away.decoder.begin(0, message).object())
                    .isInstanceOf(BadMessage.class)
                    .hasMessageContaining(name + " is not permitted");
        }
    }

    @Test
    void aStubPastTheLimitIsRefusedBeforeItIsAllocated() {
        away.catalogue.learn(0, "[J");
        MessageReader message = Messages.readerOf(new MessageWriter()
                .choice(ReferenceKind.ARRAY)
                .number(1024)
                .number(0)
                .word(0)
                .number(0)
                .number(0)
                .number(Integer.MAX_VALUE));
        assertThatThrownBy(() -> away.decoder.begin(0, message).object())
                .isInstanceOf(BadMessage.class)
                .hasMessageContaining("need more than the 1 MB");
    }

    @Test
    void onlyTheElementsThatChangedGoBack() {
        long[] original = new long[3 * ObjectSnapshot.CHUNK];
        long[] stub = (long[]) home.send(original, away);
        var lease = new Lease(stub, Stubs.tagOf(stub), 0, 0);
        assertThat(Lease.missing(lease, stub, 600, 601)).isEqualTo(Lease.range(512, 1024));
        lease.fill(ObjectSnapshot.of(stub, 512, 1024));
        assertThat(Lease.missing(lease, stub, 600, 1025)).isEqualTo(Lease.range(1024, 1536));
        lease.open(600, 901, true);
        stub[600] = 1;
        stub[602] = 1;
        stub[900] = 1;
        assertThat(lease.changes())
                .extracting(image -> image.from + "-" + image.to())
                .containsExactly("600-603", "900-901");
    }
}
