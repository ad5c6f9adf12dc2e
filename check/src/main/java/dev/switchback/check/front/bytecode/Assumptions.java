package dev.switchback.check.front.bytecode;

import dev.switchback.check.front.bytecode.vm.Platform;
import java.util.ArrayList;
import java.util.List;

/** What a verdict on compiled classes takes on trust. */
final class Assumptions {
    private Assumptions() {}

    static List<String> of(Platforms platforms) {
        List<String> all = new ArrayList<>(List.of(
                "A call wakes spuriously at most once, and time passes only when a call times out or polls the clock.",
                switch (platforms.timeouts()) {
                    case ANY -> "A timed wait may run out at any moment.";
                    case LAST -> "A timed wait runs out only when no thread can go on, the earliest first.";
                    case NEVER -> "No timed wait runs out, but a sleep ends.";
                },
                "Hashes and random numbers are fixed, and the JDK's classes are initialized before the threads start.",
                "A weak compare-and-set fails without a cause at most once in a call, and never inside the JDK.",
                platforms.startedThreads() > 0
                        ? "No weak reference is cleared, no shutdown hook runs, and the machine has 3 processors."
                        : "No thread ends, and no weak reference is cleared."));
        if (platforms.uses(Platform.Use.LOCK_MODEL)) {
            all.add(
                    "The JDK's locks, conditions, semaphores and latches keep their contracts; their own queues were not explored.");
        }
        if (platforms.uses(Platform.Use.HAND_OVER)) {
            all.add("A Switchback is judged by what it does when all calls come from one thread.");
        }
        if (platforms.exploresTheWayBack()) {
            all.add("Its way back is explored too, where one thread makes two calls in a row on the fallback.");
        }
        if (platforms.uses(Platform.Use.THREAD_IDS)) {
            all.add(
                    "Thread ids are consecutive, leave the same remainder, or in a small scenario are one of 48 samples.");
        }
        if (platforms.uses(Platform.Use.PROCESSORS) && platforms.startedThreads() == 0) {
            all.add("The machine has 2 processors.");
        }
        if (platforms.uses(Platform.Use.FILES)) {
            all.add("A class initializer that looks for a file finds none.");
        }
        if (platforms.uses(Platform.Use.HOTSPOT_BEANS)) {
            all.add("The JVM has none of HotSpot's own management beans.");
        }
        if (platforms.uses(Platform.Use.NETWORK)) {
            all.add("The machine has no name and no network.");
        }
        if (platforms.uses(Platform.Use.OFF_HEAP)) {
            all.add("Memory off the heap starts at zero, and freeing it does nothing.");
        }
        platforms.replaced().forEach(method -> all.add("The method " + method + " does what its replacement does."));
        if (platforms.uses(Platform.Use.ENVIRONMENT)) {
            all.add("The environment variables are those of this process.");
        }
        platforms.settings().forEach((setting, value) -> all.add("The setting " + setting + " is " + value + "."));
        return all;
    }
}
