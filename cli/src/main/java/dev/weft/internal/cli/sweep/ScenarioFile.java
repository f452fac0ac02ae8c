package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.table.BadFileException;
import dev.weft.internal.cli.table.CsvInput;
import dev.weft.internal.cli.table.CsvInput.CsvLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The file of {@code --scenarios}: a column for each parameter, and a row for each scenario. */
final class ScenarioFile {
    private ScenarioFile() {}

    static Factor read(Path file) throws IOException {
        CsvInput input = CsvInput.read(file);
        List<CsvLine> lines = input.lines().stream()
                .filter(line -> !line.cell(0).matches("#( .*)?|sep=.?"))
                .toList();
        boolean wide = lines.stream().anyMatch(line -> line.width() > 1);
        int first = 0;
        while (first + 1 < lines.size() && isTitle(lines.get(first), lines.get(first + 1), wide)) {
            first++;
        }
        if (first + 1 >= lines.size()) {
            throw new BadFileException(file, "expected a row with the parameters' names, and a row for each scenario");
        }
        CsvLine header = lines.get(first);
        List<String> parameters = cells(input, header, header);
        for (String name : parameters) {
            Optional<String> fault = Factor.faultOfName(name);
            if (fault.isPresent()) {
                throw input.error(header, "in the header, " + fault.get());
            }
        }
        Map<List<String>, Long> lineOf = new LinkedHashMap<>();
        for (CsvLine line : lines.subList(first + 1, lines.size())) {
            List<String> values = cells(input, line, header);
            Long earlier = lineOf.putIfAbsent(values, line.number());
            if (values.equals(parameters) || earlier != null) {
                throw input.error(line, "the row repeats line " + (earlier == null ? header.number() : earlier));
            }
        }
        return new Factor(parameters, List.copyOf(lineOf.keySet()));
    }

    /** A lone cell is a title if two of these hold: it has several words, a blank row follows, and the table is wider. */
    private static boolean isTitle(CsvLine line, CsvLine next, boolean wide) {
        boolean words = line.cell(0).contains(" ");
        boolean apart = next.number() > line.number() + 1;
        return line.width() == 1 && (wide ? words || apart : words && apart);
    }

    private static List<String> cells(CsvInput input, CsvLine line, CsvLine header) throws BadFileException {
        input.checkWidth(line, header);
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < header.width(); column++) {
            String cell = input.value(line, column);
            if (Factor.hasControl(cell)) {
                throw input.error(line, "cell " + (column + 1) + " has a line break or another control character");
            }
            cells.add(cell);
        }
        return List.copyOf(cells);
    }
}
