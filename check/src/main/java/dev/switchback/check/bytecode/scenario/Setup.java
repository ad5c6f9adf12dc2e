package dev.switchback.check.bytecode.scenario;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All about a scenario but its threads.
 *
 * @param loaders where the classes are that the JDK does not have
 * @param specification makes the object that says what is right, or is null if that is the object under test
 * @param settings the values of {@code Environment.setting} that differ from the usual
 */
public record Setup(
        List<ClassLoader> loaders,
        Call factory,
        @Nullable Call specification,
        List<Call> before,
        Map<String, Integer> settings) {}
