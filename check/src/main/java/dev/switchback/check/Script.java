package dev.switchback.check;

/**
 * What each process does. It is run many times, so it must depend on nothing but its arguments.
 *
 * @param <T> the shared object
 */
@FunctionalInterface
public interface Script<T> {
    /**
     * Runs one process. Whatever it throws is a violation.
     *
     * @param object the shared object
     * @param caller the process, through which each operation is made
     * @throws Exception if the code under test does
     */
    void run(T object, Caller caller) throws Exception;
}
