/** What woven classes call. This is a binary contract with woven code, not an API: models never name it. */
@NullMarked
package dev.weft.hooks;

import org.jspecify.annotations.NullMarked;
