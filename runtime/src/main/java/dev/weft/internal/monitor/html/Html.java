package dev.weft.internal.monitor.html;

import java.util.List;

/** Markup. Only a constant of this package is taken as markup, so a name from the model cannot become any. */
final class Html {
    static final Html EMPTY = new Html("");

    /** A class file may hold names of 64 KB. */
    private static final int MAX_TEXT = 600;

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /** Puts each value in place of the next {@code {}} of a constant: markup as it is, and anything else as text. */
    static Html of(String template, Object... values) {
        StringBuilder out = new StringBuilder();
        int from = 0;
        for (Object value : values) {
            int at = template.indexOf("{}", from);
            out.append(template, from, at);
            if (value instanceof Html html) {
                out.append(html.markup);
            } else {
                escape(value.toString(), out);
            }
            from = at + 2;
        }
        return new Html(out.append(template, from, template.length()).toString());
    }

    static Html code(String text) {
        return of("<code>{}</code>", text);
    }

    static Html join(String separator, List<Html> parts) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < parts.size(); i++) {
            out.append(i == 0 ? "" : separator).append(parts.get(i).markup);
        }
        return new Html(out.toString());
    }

    private static void escape(String text, StringBuilder out) {
        for (int i = 0; i < Math.min(text.length(), MAX_TEXT); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                default -> out.append(Character.isISOControl(c) ? '\uFFFD' : c);
            }
        }
        out.append(text.length() > MAX_TEXT ? "…" : "");
    }

    @Override
    public String toString() {
        return markup;
    }
}
