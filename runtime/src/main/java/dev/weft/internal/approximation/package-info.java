/** The two features that trade exactness for speed on request: approximated rollbacks and de-routed events. */
@NullMarked
package dev.weft.internal.approximation;

import org.jspecify.annotations.NullMarked;
