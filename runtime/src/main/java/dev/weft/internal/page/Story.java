package dev.weft.internal.page;

import dev.weft.internal.options.Options;
import dev.weft.internal.profile.Snapshot;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.OneThreadShare;
import java.util.List;

/**
 * All that a page is made from.
 *
 * @param notes what Weft printed on standard error
 * @param ended why the last run ended
 */
public record Story(
        Options options,
        Snapshot measured,
        Counters totals,
        OneThreadShare oneThread,
        List<String> notes,
        String ended,
        double endTime) {}
