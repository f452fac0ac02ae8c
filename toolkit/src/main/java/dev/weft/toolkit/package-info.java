/** Building blocks for models. They use only the public API, and are woven like a model's own classes. */
@NullMarked
package dev.weft.toolkit;

import org.jspecify.annotations.NullMarked;
