package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.extension.ConditionEvaluationResult.disabled;
import static org.junit.jupiter.api.extension.ConditionEvaluationResult.enabled;

import dev.switchback.bias.AsymmetricFence;
import dev.switchback.bias.FenceBackend;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * For tests that the build repeats in one JVM for each back end. Where membarrier is not to be had they are reported
 * as skipped, with the reason, and not passed on another back end under its name.
 */
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(OnExpectedFence.Check.class)
@interface OnExpectedFence {
    final class Check implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            FenceBackend actual = AsymmetricFence.backend();
            String requested = System.getProperty("switchback.fence", actual.name());
            if (requested.equals("membarrier") && actual != FenceBackend.MEMBARRIER) {
                return disabled(AsymmetricFence.reason());
            }
            assertThat(actual.name()).isEqualToIgnoringCase(requested);
            return enabled(requested);
        }
    }
}
