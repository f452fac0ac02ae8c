package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The markup of a report, and its parts as a reader sees them. */
record Report(String markup) {
    static Report read(Path file) {
        try {
            return new Report(Files.readString(file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Returns the place of the line of {@code Town.java} that ends with a comment, as a stack trace gives it. */
    static String townLine(String comment) throws IOException {
        List<String> lines = Files.readAllLines(Project.ROOT.resolve("it-tests/src/test/java/models/report/Town.java"));
        List<String> marked =
                lines.stream().filter(line -> line.endsWith("// " + comment)).toList();
        assertThat(marked).hasSize(1);
        return "(Town.java:" + (lines.indexOf(marked.get(0)) + 1) + ")";
    }

    String header() {
        return all("<header>(.*?)</header>", markup).get(0);
    }

    List<String> findings() {
        return all("<li class=\"finding [a-z]+\">(.*?)</li>", markup);
    }

    /** Returns the rows of a section's tables, without their heads. */
    List<String> rows(String section) {
        int start = markup.indexOf("<section id=\"" + section + "\">");
        return all("<tr>(<td>.*?)</tr>", markup.substring(start, markup.indexOf("</section>", start)));
    }

    private static List<String> all(String pattern, String part) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(part)
                .results()
                .map(match -> match.group(1)
                        .replaceAll("</?(code|b)\\b[^>]*>", "")
                        .replaceAll("(<[^>]*>|&nbsp;|\\s)+", " ")
                        .strip())
                .toList();
    }
}
