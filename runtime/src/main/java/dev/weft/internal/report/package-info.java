/** What a run tells about itself. */
@NullMarked
package dev.weft.internal.report;

import org.jspecify.annotations.NullMarked;
