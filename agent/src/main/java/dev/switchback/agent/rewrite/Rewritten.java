package dev.switchback.agent.rewrite;

import dev.switchback.agent.monitor.ClassNotes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result for one class.
 *
 * @param bytes null if nothing had to change
 * @param remarks what was left without a bias although the class was chosen, and why
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Rewritten(byte @Nullable [] bytes, ClassNotes notes, List<String> remarks) {}
