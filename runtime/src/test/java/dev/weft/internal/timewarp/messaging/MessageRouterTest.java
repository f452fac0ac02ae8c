package dev.weft.internal.timewarp.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.timewarp.TwoProcesses;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MessageRouterTest {
    private final TwoProcesses model = new TwoProcesses();
    private final Inbox[] inboxes = {new Inbox(), new Inbox()};
    private final MessageRouter sender = new MessageRouter(0, model.queues, inboxes, new Counters());
    private final MessageRouter receiver = new MessageRouter(1, model.queues, inboxes, new Counters());

    @Test
    void anEventForTheWorkersOwnProcessIsNoMessage() {
        ScheduledEvent event = model.event(1, model.first);
        sender.route(event);
        assertThat(sender.earliestWork()).isSameAs(event);
        assertThat(sender.flush()).isFalse();
        assertThat(sender.takeEarliestSent()).isNull();
    }

    @Test
    void aMessageInTransitCountsOnceForItsSendersGvtReport() {
        ScheduledEvent earliest = model.event(2, model.second);
        sender.route(model.event(5, model.second));
        sender.route(earliest);
        assertThat(receiver.receive()).isFalse();
        assertThat(sender.flush()).isTrue();
        assertThat(sender.takeEarliestSent()).isSameAs(earliest);
        assertThat(sender.takeEarliestSent()).isNull();

        assertThat(receiver.earliestWork()).isNull();
        assertThat(receiver.receive()).isTrue();
        assertThat(receiver.earliestWork()).isSameAs(earliest);
    }

    @Test
    void anEventThatItsAntiMessageOvertakesNeverEntersTheQueue() {
        ScheduledEvent event = model.event(2, model.second);
        sender.route(event);
        sender.flush();
        event.annihilated = true;
        sender.route(event);
        sender.flush();

        receiver.receive();
        assertThat(model.queues.queue(1).peek()).isNull();
        assertThat(receiver.pendingAntiMessages).containsOnly(event);
        assertThat(receiver.earliestWork()).isSameAs(event);
    }

    @Test
    void aFullBatchGoesAtOnce() {
        for (int i = 0; i < 130; i++) {
            sender.route(model.event(i, model.second));
        }
        receiver.receive();
        assertThat(model.queues.queue(1).size()).isEqualTo(128);
    }

    @Test
    void racingSendersLoseAndRepeatNothing() {
        int each = 20_000;
        Runnable post = () -> {
            for (int i = 0; i < each; i++) {
                ScheduledEvent event = new ScheduledEvent(i, 0, 0, i, model.second, () -> {});
                inboxes[1].post(new Inbox.Batch(new ScheduledEvent[] {event}));
            }
        };
        CompletableFuture<Void> senders =
                CompletableFuture.allOf(CompletableFuture.runAsync(post), CompletableFuture.runAsync(post));
        while (!senders.isDone()) {
            receiver.receive();
        }
        receiver.receive();
        assertThat(model.queues.queue(1).size()).isEqualTo(2 * each);
    }
}
