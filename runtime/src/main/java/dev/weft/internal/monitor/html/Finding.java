package dev.weft.internal.monitor.html;

import dev.weft.internal.stats.NumberText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cause of lost time: what happened, where, and what to change. */
final class Finding {
    final Loss kind;

    /** Summed over the cores. */
    double lostNanos;

    final Html title;

    @Nullable
    String line;

    private final List<Html> sentences = new ArrayList<>();
    private final List<Html> facts = new ArrayList<>();
    private Html advice = Html.EMPTY;

    Finding(Loss kind, double lostNanos, String title, Object... values) {
        this.kind = kind;
        this.lostNanos = lostNanos;
        this.title = Html.of(title, values);
    }

    Finding say(String sentence, Object... values) {
        sentences.add(Html.of(sentence, values));
        return this;
    }

    /** Names a place in the model, if it is known. */
    Finding fact(String label, @Nullable String name) {
        if (name != null) {
            facts.add(Html.of("<dt>{}</dt><dd>{}</dd>", label, Html.code(name)));
        }
        return this;
    }

    /** Names the source line, if it is known. */
    Finding at(String label, @Nullable String where) {
        line = where;
        return fact(label, where);
    }

    Finding advise(String text) {
        advice = Html.of(text);
        return this;
    }

    Html html(double budgetNanos) {
        return Html.of(
                """
                <li class="finding {}">
                <h3>{}</h3>
                <p class="cost"><b>{}</b> of the cores' time</p>
                <p>{}</p>
                <dl>{}<dt>Change</dt><dd>{}</dd></dl>
                </li>
                """,
                kind.style(),
                title,
                NumberText.percent(Math.min(1, lostNanos / budgetNanos)),
                Html.join(" ", sentences),
                Html.join("", facts),
                advice);
    }
}
