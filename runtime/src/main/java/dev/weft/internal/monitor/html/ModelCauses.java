package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.ActionProfile;
import dev.weft.internal.monitor.profile.ConflictSite;
import dev.weft.internal.monitor.profile.PauseCost;
import dev.weft.internal.monitor.profile.ProfileSnapshot;
import dev.weft.internal.stats.NumberText;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The causes that have a line in the model: events that run alone, rendezvous, stragglers and the saving of state. */
final class ModelCauses {
    private final ProfileSnapshot measured;
    private final CoreTimeBudget budget;
    private final List<Finding> findings = new ArrayList<>();

    private ModelCauses(ProfileSnapshot measured, CoreTimeBudget budget) {
        this.measured = measured;
        this.budget = budget;
    }

    static List<Finding> find(ProfileSnapshot measured, CoreTimeBudget budget) {
        ModelCauses causes = new ModelCauses(measured, budget);
        for (Map.Entry<SlowPath, PauseCost> path : measured.accounts().paths.entrySet()) {
            causes.ranAlone(path.getKey(), path.getValue());
        }
        causes.rendezvous();
        for (Map.Entry<Class<?>, ActionProfile> action :
                measured.speculative().actions.entrySet()) {
            causes.stragglers(action.getKey(), action.getValue());
            causes.saving(action.getValue());
        }
        return causes.findings;
    }

    private void ranAlone(SlowPath path, PauseCost account) {
        double lost = budget.of(account);
        Finding finding;
        if (path.kind() == SlowPathKind.STATIC_WRITE) {
            String field = path.detail();
            finding = new Finding(
                            Loss.ALONE,
                            lost,
                            "Events write the static field {}, so they ran one at a time",
                            Html.code(field))
                    .fact("Field", field);
        } else {
            finding = new Finding(Loss.ALONE, lost, "An event that {} must run alone", path.cause())
                    .fact("Field", FieldNames.of(measured.speculative().contests.get(path)));
        }
        findings.add(finding.at("Line", path.where())
                .say("Weft cannot undo that, so it stopped all workers for it {}.", NumberText.times(account.pauses))
                .say(
                        "As a result {} of all events ran on one thread, for {}.",
                        NumberText.percent(Math.min(
                                1,
                                account.aloneEvents
                                        / (double) Math.max(1, measured.totals().committed()))),
                        NumberText.duration(account.aloneNanos))
                .advise(Remedies.of(path)));
    }

    /** Workers take locks only because processes meet, so the waits are shared out among the lines too. */
    private void rendezvous() {
        double total = budget.rendezvousNanos + budget.rendezvousRollbackNanos + budget.lockNanos;
        double sampled = 0;
        for (ConflictSite touch : measured.speculative().touches.values()) {
            sampled += touch.nanos;
        }
        for (ConflictSite touch : measured.speculative().touches.values()) {
            double share = touch.nanos / Math.max(1, sampled);
            findings.add(describe(touch, share * total)
                    .at("Line", touch.where)
                    .fact("Called from", touch.usualCaller())
                    .say(
                            "That happened about {} times. Each time the other process is locked, and taken back if it"
                                    + " is ahead: rollbacks and the holding back that they lead to cost {}, and lock waits {}.",
                            NumberText.brief(touch.meetings),
                            NumberText.duration(share * budget.rendezvousRollbackNanos),
                            NumberText.duration(share * budget.lockNanos)));
        }
        if (sampled == 0 && budget.lockWaits > 0) {
            findings.add(new Finding(Loss.LOCK, total, "Workers waited for each other's locks")
                    .say("They found a process taken {}.", NumberText.times(budget.lockWaits))
                    .advise("Add processes that work together one after another, so that one worker has them."));
        }
    }

    private Finding describe(ConflictSite touch, double lost) {
        if (touch.object == null) {
            return new Finding(Loss.MEETING, lost, "Events cancel events of other processes")
                    .advise("Schedule a message on the other process, with a delay, and let it cancel its own event.");
        }
        String fields = FieldNames.of(touch);
        Html what = fields == null ? Html.of("a {}", Html.code(touch.object.getTypeName())) : Html.code(fields);
        Finding finding = touch.travelling > touch.meetings / 2
                ? new Finding(Loss.MEETING, lost, "Events use {} in an object that travels between processes", what)
                        .advise("Stop using an object once it is sent, or send a copy or an immutable record.")
                : new Finding(Loss.MEETING, lost, "Events reach into another process to use {}", what)
                        .advise(Remedies.ofMeeting(touch.object) + " Add processes that meet one after another.");
        return finding.fact("Class", touch.object.getTypeName()).fact("Field", fields);
    }

    private void stragglers(Class<?> type, ActionProfile action) {
        if (action.stragglers == 0) {
            return;
        }
        String line = action.sendingLines.heaviest();
        boolean instant = action.instantSends > action.sends / 2;
        findings.add(new Finding(
                        Loss.ROLLBACK,
                        budget.of(action.undoing),
                        instant
                                ? "Events sent with no delay arrive late, and undo their receivers' work"
                                : "Events for other processes arrive late, and undo their work")
                .say(
                        "The receiver was already past the event's time {}, which undid {} and whatever those had set off. Workers also hold back when their events are often undone.",
                        NumberText.times(action.stragglers),
                        NumberText.count(action.undoing.events, "event"))
                .fact("Receiver", nameOf(action.nanos.heaviest()))
                .at("Line", line)
                .fact("Sent by", line == null ? type.getNestHost().getName() : null)
                .advise((instant
                                ? "Give the event a delay, as long as the model allows."
                                : "Schedule it earlier or with a longer delay, if the model allows.")
                        + " Add processes that talk to each other one after another, so that one worker has them."));
    }

    private void saving(ActionProfile action) {
        Class<?> process = action.nanos.heaviest();
        if (process != null && action.savingNanos > 0) {
            double lost = budget.committedNanos * action.savingNanos / measured.speculative().eventNanos;
            findings.add(new Finding(
                            Loss.SAVING,
                            lost,
                            "Events of {} change much state, which must be saved",
                            Html.code(process.getName()))
                    .say(
                            "Whatever an event writes is copied first, in case it is undone. That took about {} of the time of these events.",
                            NumberText.percent(action.savingNanos / action.nanos.total()))
                    .fact("Class", process.getName())
                    .at("Scheduled at", action.lines.heaviest())
                    .advise("Write less in each event: change only what differs, compute values when they are read, and"
                            + " keep scratch data in local variables. Leave <code>saving</code> and"
                            + " <code>interval</code> at <code>auto</code>."));
        }
    }

    private static @Nullable String nameOf(@Nullable Class<?> type) {
        return type == null ? null : type.getName();
    }
}
