package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.vm.Accesses;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Platform;
import java.util.SplittableRandom;

/** Random numbers, which are a fixed sequence for each seed. */
final class RandomIntrinsics {
    private static final String THREAD_LOCAL = "java/util/concurrent/ThreadLocalRandom";
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final long RANDOM_BITS = (1L << 48) - 1;

    private RandomIntrinsics() {}

    /** With the seed 0, a generator that is given its own seed gives what it does on a JVM. */
    static void addTo(IntrinsicTable table, int seed) {
        long salt = seed * GOLDEN_RATIO;
        table.in(THREAD_LOCAL)
                .action("localInit", call -> seedThread(call, salt))
                .watch("nextSeed", RandomIntrinsics::note);
        table.in("java/util/Random").watch("next", RandomIntrinsics::note);
        table.in("java/util/SplittableRandom").watch("nextSeed", RandomIntrinsics::note);
        table.in("java/security/SecureRandom")
                .action("<init>()", RandomIntrinsics::leaveOutProvider)
                .ignore("setSeed"); // which only adds to the entropy
        if (seed != 0) {
            table.in("java/util/Random").put("initialScramble", call -> ((long) call.value(0) ^ salt) & RANDOM_BITS);
            table.in("java/util/SplittableRandom")
                    .put("mix64", call -> mix((long) call.value(0) ^ salt))
                    .put("mix32", call -> (int) mix((long) call.value(0) ^ salt));
        }
    }

    /** The guest's {@code Language} gives the bytes. To ask for the provider or the algorithm is unsupported. */
    private static void leaveOutProvider(IntrinsicCall call) {
        call.vm().classes().load("java/security/SecureRandom").declaredFields().values().stream()
                .filter(field -> !field.isStatic())
                .forEach(field -> call.object(0).fill(field.slot(), HeapObject.MISSING));
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }

    static void note(IntrinsicCall call) {
        GuestClass caller = call.thread().stack().stream()
                .filter(position -> !position.isHidden())
                .map(position -> position.method().owner())
                .filter(type -> !type.isJdk())
                .findFirst()
                .orElse(null);
        if (!call.thread().isAlone() && (caller == null || caller.isChecked())) {
            call.vm().platform().note(call.thread(), Platform.Use.RANDOM);
        }
    }

    /** The fields are confined to their thread, so these writes are no steps. */
    private static void seedThread(IntrinsicCall call, long salt) {
        HeapObject thread = call.vm().self(call.thread());
        int probe = (call.thread().number() + 1) * 0x9E3779B9;
        Accesses accesses = call.vm().accesses();
        accesses.write(
                call.thread(),
                thread,
                thread.type().field("threadLocalRandomProbe").slot(),
                Mode.PLAIN,
                probe);
        accesses.write(
                call.thread(),
                thread,
                thread.type().field("threadLocalRandomSeed").slot(),
                Mode.PLAIN,
                (probe * 0xBB67AE8584CAA73BL) ^ salt);
    }
}
