package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.ProfileSnapshot;
import dev.weft.internal.options.Options;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.OneThreadShare;
import java.util.List;

/**
 * All that a page is made from.
 *
 * @param notes what Weft printed on standard error
 * @param ended why the last run ended
 */
public record ReportData(
        Options options,
        ProfileSnapshot measured,
        Counters totals,
        OneThreadShare oneThread,
        List<String> notes,
        String ended,
        double endTime) {}
