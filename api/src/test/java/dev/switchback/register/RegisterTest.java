package dev.switchback.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.observe.Access;
import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RegisterTest {
    @SuppressWarnings("unused")
    private static final class Holder {
        final int constant = Integer.parseInt("1");
        boolean flag;
        int count;
        long total;
        String text;
    }

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final IntRegister<Holder> COUNT = IntRegister.of(LOOKUP, Holder.class, "count");
    private static final List<String> MODES = List.of("Plain", "Opaque", "Acquire", "Release", "Volatile");

    /** One register of each kind, with where it lives and two values. */
    record Subject(Object register, List<Object> place, Object one, Object other) {
        Object call(String name, Object... values) throws ReflectiveOperationException {
            Method method = Arrays.stream(register.getClass().getMethods())
                    .filter(candidate -> candidate.getName().equals(name))
                    .findFirst()
                    .orElseThrow();
            return method.invoke(
                    register, Stream.concat(place.stream(), Stream.of(values)).toArray());
        }
    }

    static List<Subject> subjects() {
        List<Object> holder = List.of(new Holder());
        ArrayRegister<String> cells = ArrayRegister.of("cells");
        return List.of(
                new Subject(BooleanRegister.of(LOOKUP, Holder.class, "flag"), holder, true, false),
                new Subject(COUNT, holder, 1, 2),
                new Subject(LongRegister.of(LOOKUP, Holder.class, "total"), holder, 1L << 40, 2L),
                new Subject(RefRegister.of(LOOKUP, Holder.class, "text"), holder, "one", "other"),
                new Subject(cells, List.<Object>of(cells.newArray(2), 1), "one", "other"));
    }

    private final List<Access> accesses = new ArrayList<>();

    private void observe(Object answer) {
        Observation.attach((Observer) Proxy.newProxyInstance(
                Observer.class.getClassLoader(), new Class<?>[] {Observer.class}, (proxy, method, arguments) -> {
                    Access access = (Access) arguments[0];
                    accesses.add(access);
                    return access.kind() == Access.Kind.COMPARE_AND_SET ? true : answer;
                }));
    }

    @AfterEach
    void detach() {
        Observation.detach();
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void everyAccessReachesMemory(Subject subject) throws Exception {
        for (String mode : MODES) {
            for (Object value : List.of(subject.one(), subject.other())) {
                subject.call("set" + mode.replace("Acquire", "Release"), value);
                assertThat(subject.call("get" + mode.replace("Release", "Acquire")))
                        .isEqualTo(value);
            }
        }
        assertThat(subject.call("compareAndSet", subject.one(), subject.one())).isEqualTo(false);
        assertThat(subject.call("compareAndSet", subject.other(), subject.one()))
                .isEqualTo(true);
        assertThat(subject.call("getAndSet", subject.other())).isEqualTo(subject.one());
        assertThat(subject.call("getVolatile")).isEqualTo(subject.other());
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void anObserverGetsEachAccessWithItsModeInPlaceOfMemory(Subject subject) throws Exception {
        Object before = subject.call("getPlain");
        observe(subject.one());
        List<String> expected = new ArrayList<>();
        for (String mode : MODES) {
            if (!mode.equals("Release")) {
                assertThat(subject.call("get" + mode)).isEqualTo(subject.one());
                expected.add("READ " + mode.toUpperCase(Locale.ROOT) + " null null");
            }
            if (!mode.equals("Acquire")) {
                subject.call("set" + mode, subject.one());
                expected.add("WRITE " + mode.toUpperCase(Locale.ROOT) + " null " + subject.one());
            }
        }
        assertThat(subject.call("compareAndSet", subject.other(), subject.one()))
                .isEqualTo(true);
        expected.add("COMPARE_AND_SET VOLATILE " + subject.other() + " " + subject.one());
        assertThat(subject.call("getAndSet", subject.other())).isEqualTo(subject.one());
        expected.add("GET_AND_SET VOLATILE null " + subject.other());
        detach();

        assertThat(accesses)
                .map(access -> access.kind() + " " + access.mode() + " " + access.expected() + " " + access.value())
                .isEqualTo(expected);
        assertThat(subject.call("getPlain")).isEqualTo(before);
    }

    @Test
    void otherThreadsGoOnUnobserved() {
        Holder holder = new Holder();
        observe(99);
        assertThat(CompletableFuture.supplyAsync(() -> COUNT.getAndAdd(holder, 5), task -> new Thread(task).start())
                        .join())
                .isZero();
        assertThat(COUNT.getAndAdd(holder, 1)).isEqualTo(99);
        assertThat(holder.count).isEqualTo(5);
    }

    @Test
    void codeCompiledBeforeTheSwitchIsObservedAfterIt() {
        Holder holder = new Holder();
        assertThat(sum(holder, 5_000_000)).isZero();
        observe(1);
        assertThat(sum(holder, 10)).isEqualTo(10);
    }

    private static int sum(Holder holder, int reads) {
        int sum = 0;
        for (int read = 0; read < reads; read++) {
            sum += COUNT.getAcquire(holder);
        }
        return sum;
    }

    @Test
    void anUnsuitableFieldIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IntRegister.of(LOOKUP, Holder.class, "missing"))
                .withMessageContaining("no field");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IntRegister.of(LOOKUP, Holder.class, "constant"))
                .withMessageContaining("final");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IntRegister.of(LOOKUP, Holder.class, "total"))
                .withMessage("the register total must hold int, but its field has the type long");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RefRegister.of(LOOKUP, Holder.class, "count"))
                .withMessageContaining("must hold a reference");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IntRegister.of(MethodHandles.publicLookup(), Holder.class, "count"))
                .withMessageContaining("no access");
    }
}
