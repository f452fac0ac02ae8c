/** Starts the nodes of a cluster, by itself or under {@code mpirun} or Slurm. */
@NullMarked
package dev.weft.internal.cli.cluster;

import org.jspecify.annotations.NullMarked;
