package dev.switchback.agent.boot;

import dev.switchback.agent.internals.Constants;
import dev.switchback.agent.internals.Jdk;
import java.io.File;
import java.util.AbstractMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses to start another JDK than the one that the patch was made from. */
public final class BuildCheck {
    private static boolean comparing;

    private BuildCheck() {}

    /**
     * Compares the versions, before the JVM runs any patched class that would fail in an obscure way. Even {@code String}
     * may be another JDK's, so this uses only constants. There is no stream to print to yet, but the JVM prints what is
     * thrown.
     */
    public static void checkVersion() {
        comparing = true;
        try {
            Jdk.init(new Comparison());
        } catch (Verdict verdict) {
            if (verdict.getMessage() != null) {
                throw verdict;
            }
        }
        comparing = false;
    }

    /** The class that knows the version may need {@code Unsafe} to start, and another JDK's would crash the JVM. */
    public static void beforeUnsafe() {
        if (comparing) {
            checkVersion();
        }
    }

    /** Tells apart builds with one version, such as those of two vendors or for two processors. */
    static void checkImage() {
        File image = new File(System.getProperty("java.home"), "lib/modules");
        if (!Constants.imageSize().equals(Long.toString(image.length()))) {
            Messages.print(Constants.refusal());
            Runtime.getRuntime().halt(1);
        }
    }

    /** Is given the properties of this JDK's build. It stops at the version, since the later ones may not be there yet. */
    private static final class Comparison extends AbstractMap<String, String> {
        @Override
        @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // all are literals, and so interned
        public @Nullable String put(String key, String value) {
            if (key == "java.runtime.version") {
                throw new Verdict(value == Constants.version() ? null : Constants.refusal());
            }
            return null;
        }

        @Override
        public Set<Entry<String, String>> entrySet() {
            return Set.of();
        }
    }

    /** Has no stack trace, which the JVM could not make yet, and no message if all is well. */
    @SuppressWarnings("serial")
    private static final class Verdict extends Error {
        Verdict(@Nullable String refusal) {
            super(refusal, null, false, false);
        }
    }
}
