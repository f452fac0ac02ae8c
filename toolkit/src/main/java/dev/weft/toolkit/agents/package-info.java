/** Agent-based models: regions are processes, and agents are plain objects that live in them and move between them. */
@NullMarked
package dev.weft.toolkit.agents;

import org.jspecify.annotations.NullMarked;
