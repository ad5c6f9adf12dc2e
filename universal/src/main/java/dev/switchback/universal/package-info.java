/**
 * Makes any sequential object linearizable and wait-free. Applications use {@link dev.switchback.universal.Atom} for
 * immutable state and {@link dev.switchback.universal.Replicated} for mutable state. The stages beneath them are {@link
 * dev.switchback.universal.BiasedAbstract} and {@link dev.switchback.universal.ConsensusAbstract}, and {@link
 * dev.switchback.universal.Abstracts} has ready chains.
 */
@NullMarked
package dev.switchback.universal;

import org.jspecify.annotations.NullMarked;
