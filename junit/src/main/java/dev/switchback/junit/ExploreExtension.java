package dev.switchback.junit;

import dev.switchback.check.Explorer;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.tests.FoundTest;
import dev.switchback.check.front.bytecode.tests.TestExplorer;
import dev.switchback.check.front.bytecode.tests.TestFinder;
import dev.switchback.check.front.bytecode.tests.TestReport;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Hands a test to the checker in place of calling it. Its set-up and tear-down run only there. The search comes after the
 * skipped call, since JUnit would hold it to the test's {@code @Timeout}.
 */
final class ExploreExtension implements InvocationInterceptor, AfterTestExecutionCallback {
    private static final ExtensionContext.Namespace SEARCHES =
            ExtensionContext.Namespace.create(ExploreExtension.class);

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
        context.getStore(SEARCHES).put(Runnable.class, (Runnable) () -> explore(call, context));
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        Optional.ofNullable(context.getStore(SEARCHES).remove(Runnable.class, Runnable.class))
                .ifPresent(Runnable::run);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        interceptTestMethod(invocation, call, context);
    }

    @Override
    public <T> T interceptTestFactoryMethod(
            Invocation<T> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        throw new ExtensionConfigurationException("@Explore cannot run the dynamic tests of a @TestFactory");
    }

    private static void explore(ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        reachTheChecker();
        Explore options = options(context);
        ClassLoader loader = context.getRequiredTestClass().getClassLoader();
        List<Class<?>> instances = context.getRequiredTestInstances().getAllInstances().stream()
                .<Class<?>>map(Object::getClass)
                .toList();
        TestReport report;
        try {
            FoundTest test = new TestFinder(loader).underJUnit(instances, call.getExecutable(), call.getArguments());
            report = new TestExplorer(
                            loader,
                            explorer(options),
                            options.memory(),
                            options.timeouts(),
                            TestExplorer.settings(List.of(options.settings())),
                            options.unfold(),
                            options.replay().isBlank() ? null : options.replay())
                    .explore(test);
        } catch (IllegalArgumentException wrong) {
            throw new ExtensionConfigurationException("@Explore: " + wrong.getMessage());
        }
        judge(report, options, context);
    }

    private static void reachTheChecker() {
        try {
            Class.forName("dev.switchback.check.front.bytecode.tests.ClassPathExport");
        } catch (ClassNotFoundException older) {
            throw new ExtensionConfigurationException("@Explore needs switchback-check of its own version", older);
        }
    }

    private static Explore options(ExtensionContext context) {
        Optional<Explore> own = AnnotationSupport.findAnnotation(context.getElement(), Explore.class);
        return own.orElseGet(() -> options(context.getParent().orElseThrow()));
    }

    private static Explorer explorer(Explore options) {
        Explorer explorer = Explorer.create()
                .maxTime(Duration.ofNanos((long) (options.maxTime() * 1e9)))
                .maxStates(options.maxStates())
                .seed(options.seed());
        explorer = options.preemptions() == -1 ? explorer : explorer.preemptions(options.preemptions());
        explorer = options.failOnRace() ? explorer.forbiddingRaces() : explorer;
        return options.reductions() ? explorer : explorer.without(Reduction.values());
    }

    @SuppressWarnings("SystemOut") // build tools show no report entries
    private static void judge(TestReport report, Explore options, ExtensionContext context) {
        Result result = report.result();
        if (result.verdict() == Verdict.VIOLATED) {
            AssertionError failure = new AssertionError(
                    result.message().lines().findFirst().orElse("") + "\n\n" + report.trace()
                            + "\n\nTo see it again: @Explore(replay = \"" + report.schedule() + "\")",
                    result.cause().orElse(null));
            result.cause().ifPresent(thrown -> failure.setStackTrace(thrown.getStackTrace()));
            throw failure;
        }
        if (result.verdict() == Verdict.INCONCLUSIVE) {
            String message = result.message()
                    .replaceAll("Explorer\\.(\\w+) \\(--[\\w-]+ on the command line\\)", "@Explore($1 = ...)");
            Assumptions.assumeFalse(message.equals(TestExplorer.NEVER_ASSUMED), message);
            if (options.exhaustive() || !report.isUnfinished()) {
                throw new AssertionError(message);
            }
            context.publishReportEntry("coverage", message);
            System.out.println(result.name() + ": " + message);
        }
    }
}
