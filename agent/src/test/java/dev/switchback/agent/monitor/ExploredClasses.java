package dev.switchback.agent.monitor;

import dev.switchback.agent.explored.Mailbox;

/** Takes the place of {@link BiasedClasses} under the explorer, whose classes have no field to keep the answer in. */
final class ExploredClasses {
    private static final BiasedClass MAILBOX = new BiasedClass(Mailbox.class, null);
    private static final BiasedClass PRIVATE_LOCK = new BiasedClass(PrivateLock.class, null);

    private ExploredClasses() {}

    static BiasedClass of(Class<?> type) {
        return type == Mailbox.class ? MAILBOX : type == PrivateLock.class ? PRIVATE_LOCK : BiasedClass.NONE;
    }
}
