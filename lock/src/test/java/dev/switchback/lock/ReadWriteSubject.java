package dev.switchback.lock;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReadWriteLock;

/** The queries that the JDK's read-write lock and ours have under the same names, but in no common interface. */
interface ReadWriteSubject {
    boolean isFair();

    int getReadLockCount();

    int getReadHoldCount();

    boolean isWriteLocked();

    boolean isWriteLockedByCurrentThread();

    int getWriteHoldCount();

    boolean hasQueuedThreads();

    boolean hasQueuedThread(Thread thread);

    int getQueueLength();

    boolean hasWaiters(Condition condition);

    int getWaitQueueLength(Condition condition);

    static ReadWriteSubject of(ReadWriteLock lock) {
        return (ReadWriteSubject) Proxy.newProxyInstance(
                ReadWriteSubject.class.getClassLoader(),
                new Class<?>[] {ReadWriteSubject.class},
                (proxy, query, arguments) -> {
                    try {
                        return lock.getClass()
                                .getMethod(query.getName(), query.getParameterTypes())
                                .invoke(lock, arguments);
                    } catch (InvocationTargetException thrown) {
                        throw thrown.getCause();
                    }
                });
    }
}
