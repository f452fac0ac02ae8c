package dev.weft.internal.cluster.warp;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Entry;
import dev.weft.internal.cluster.heap.Form;
import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Loan;
import dev.weft.internal.cluster.heap.Slot;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Figure;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.kernel.RunningEventHandle;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.Undo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The visiting side of remote rendezvous, for one worker's running event. The first request to a node starts one, and its
 * answer acknowledges it and grants a lease. A leased object is its borrower's until the event ends, so that further
 * barriers find nothing to do.
 */
final class Rendezvous {
    private final Traffic traffic;
    private final Node node;
    private final RunningEventHandle handle;
    private final Supplier<Errand> errands;
    private final List<Loan> loans = new ArrayList<>();

    /** The loans of arrays, whose tags stay those of stubs. */
    private IdentityHashMap<Object, Loan> arrays = new IdentityHashMap<>();

    private @Nullable Set<Object> lent;

    /** The objects that this process sent away and has needed again, and now takes back. */
    private final List<Loan> recalled = new ArrayList<>();

    private Options.Prefetch mode = Options.Prefetch.NONE;
    private int faults;
    private long waitedNanos;

    /** What a visited node is told when the event ends. */
    record Leaving(int node, int process, List<Image> written, List<Object> recalled) {}

    Rendezvous(Traffic traffic, RunningEventHandle handle, Supplier<Errand> errands) {
        this.traffic = traffic;
        this.handle = handle;
        this.errands = errands;
        node = traffic.node;
    }

    void lease(Tracked tag) {
        while (tag.weft$owner() instanceof Abroad) {
            fetch(tag, 0, 0);
        }
    }

    long lease(Tag tag, int from, int to, boolean writing) {
        Object array = Stubs.objectOf(tag);
        for (long range = Loan.missing(arrays.get(array), array, from, to);
                range != 0;
                range = Loan.missing(arrays.get(array), array, from, to)) {
            fetch(tag, (int) (range >>> Integer.SIZE), (int) range);
        }
        return Objects.requireNonNull(arrays.get(array)).open(from, to, writing);
    }

    @OutOfLine
    private void fetch(Tracked tag, int from, int to) {
        Object object = Stubs.objectOf(tag);
        Entry entry = node.call(() -> Objects.requireNonNull(node.registry.find(object)));
        if (entry.form == Form.RESIDENT) {
            handle.tracker().runAlone("uses a " + object.getClass().getName() + " that is on another node");
        }
        mode = faults == 0 ? traffic.prefetch.mode() : mode;
        Options.Prefetch asked = traffic.prefetch.modeAfter(mode, faults);
        int count = traffic.prefetch.count(
                asked != mode
                        ? faults - PrefetchPolicy.ENOUGH_FAULTS
                        : mode == Options.Prefetch.SCATTERED ? 0 : faults);
        faults++;
        Abroad owner = (Abroad) Objects.requireNonNull(tag.weft$owner());
        Loan earlier = arrays.get(object);
        Answer answer = new Answer(
                false,
                earlier == null ? owner.node : earlier.node,
                earlier == null ? owner.process : earlier.process,
                List.of());
        for (int hops = 0; !answer.granted(); hops++) {
            if (answer.node() < 0 || answer.node() == node.rank() || hops == node.size()) {
                // The news that the object has changed hands is still on its way.
                throw handle.retry();
            }

            answer = ask(
                    answer.node(),
                    answer.process(),
                    Topic.LEASE,
                    out -> out.number(entry.id)
                            .number(from)
                            .number(to)
                            .choice(asked)
                            .number(count));
            traffic.stage.count(Figure.LEASES, 1);
        }
        traffic.stage.count(Figure.LEASED, answer.images().size());
        for (Image image : answer.images()) {
            install(image, answer);
        }
        noteReturn(entry, object);
    }

    /** Sends a request as a step of the running event, and waits for its answer. */
    @OutOfLine
    Answer ask(int to, int process, Topic topic, Consumer<Out> request) {
        Errand errand = errands.get();
        Step.Head head = errand.nextStep(process);
        long startNanos = System.nanoTime();
        node.run(() -> {
            if (errand.visited.isEmpty()) {
                traffic.errands.put(errand.id, errand);
            }
            traffic.stage.count(Figure.REMOTE_RENDEZVOUS, errand.visited.get(to) ? 0 : 1);
            errand.visited.set(to);
            Out out = head.write(node.encoder.begin());
            request.accept(out);
            errand.send(to, topic, head.id(), errand.key, out);
        });
        handle.await(() -> errand.answer != null);
        waitedNanos += System.nanoTime() - startNanos;
        Answer answer = Objects.requireNonNull(errand.answer);
        errand.answer = null;
        return answer;
    }

    @OutOfLine
    private void install(Image image, Answer answer) {
        Tracker tracker = handle.tracker();
        Tracked tag = Stubs.tagOf(image.target);
        if (tag.weft$owner() instanceof Abroad owner && owner.joinedBy != tracker.stamp()) {
            tracker.reach(tag, false);
        }
        if (!(tag.weft$owner() instanceof Abroad)) {
            return;
        }
        boolean isArray = image.shape.form == Form.ARRAY;
        Loan loan = isArray ? arrays.get(image.target) : null;
        if (loan == null) {
            loan = new Loan(image.target, tag, answer.node(), answer.process());
            loans.add(loan);
        }
        loan.fill(image);
        if (isArray) {
            arrays.put(image.target, loan);
        } else {
            Stubs.filled(tag);
            tag.weft$owner(tracker.home());
        }
    }

    /** Counts against the field through which this very process sent the object away. */
    private void noteReturn(Entry entry, Object object) {
        Slot via = entry.sentVia;
        if (via != null && entry.sender == handle.event().target.id) {
            via.missed++;
            entry.sentVia = null;
            if (via.keeps()) {
                loans.stream()
                        .filter(loan -> loan.object == object && !recalled.contains(loan))
                        .forEach(recalled::add);
            }
        }
    }

    boolean isLent(Object object) {
        if (lent == null) {
            lent = Collections.newSetFromMap(new IdentityHashMap<>());
            for (Loan loan : loans) {
                lent.add(loan.object);
            }
        }
        return lent.contains(object);
    }

    /** Returns what goes back to one node. */
    @OutOfLine
    Leaving leave(int visited) {
        Tracker tracker = handle.tracker();
        List<Image> written = new ArrayList<>(0);
        List<Object> taken = new ArrayList<>(0);
        int process = -1;
        for (Loan loan : loans) {
            if (loan.node != visited) {
                continue;
            } else if (recalled.contains(loan) && loan.isWhole()) {
                takeBack(loan, tracker);
                taken.add(loan.object);
            } else {
                loan.written = !loan.object.getClass().isArray() && Tag.versionOf(loan.tag) == tracker.stamp();
                written.addAll(loan.changes());
            }
            process = process < 0 ? loan.process : process;
        }
        return new Leaving(visited, process, written, taken);
    }

    private void takeBack(Loan loan, Tracker tracker) {
        tracker.log.putReference((Undo) () -> loan.tag.weft$owner(loan.owner));
        tracker.home().tookObjects = true;
        loan.tag.weft$owner(tracker.home());
        node.run(() -> node.registry.pin(node.registry.enter(loan.object), loan.object));
    }

    /** Makes the leased objects stubs again. */
    @OutOfLine
    void release(boolean aborted) {
        lent = null;
        if (faults == 0) {
            return;
        } else if (!aborted) {
            // What had to be prefetched after all would have been as many faults.
            boolean aided = traffic.prefetch.modeAfter(mode, faults - 1) != mode;
            traffic.prefetch.record(mode, aided ? Math.max(faults, loans.size()) : faults, waitedNanos);
        }
        for (Loan loan : loans) {
            if (aborted || recalled.isEmpty() || !recalled.contains(loan) || !loan.isWhole()) {
                loan.tag.weft$owner(loan.owner);
            }
        }
        loans.clear();
        recalled.clear();
        arrays = arrays.isEmpty() ? arrays : new IdentityHashMap<>();
        faults = 0;
        waitedNanos = 0;
    }
}
