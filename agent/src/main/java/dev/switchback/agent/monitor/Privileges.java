package dev.switchback.agent.monitor;

import java.security.AccessController;
import java.security.PrivilegedAction;

/** Keeps a program's security manager from refusing what the run time does on the program's threads. */
@SuppressWarnings("removal") // programs on JDK 17 and 21 can still install one
public final class Privileges {
    private Privileges() {}

    /** Tells whether there is a security manager. */
    public static boolean areChecked() {
        return System.getSecurityManager() != null;
    }

    /** Runs an action with the JDK's own rights. */
    public static <T> T run(PrivilegedAction<T> action) {
        return areChecked() ? AccessController.doPrivileged(action) : action.run();
    }
}
