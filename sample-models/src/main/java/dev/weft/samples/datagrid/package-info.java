/** Replicated cache servers that commit transactions in two phases. */
@NullMarked
package dev.weft.samples.datagrid;

import org.jspecify.annotations.NullMarked;
