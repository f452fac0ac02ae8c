/** What the toolkit's packages share. It is not API, and lies outside {@code dev.weft.internal} so that it is woven. */
@NullMarked
package dev.weft.toolkit.internal;

import org.jspecify.annotations.NullMarked;
