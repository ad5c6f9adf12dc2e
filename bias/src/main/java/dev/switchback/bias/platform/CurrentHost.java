package dev.switchback.bias.platform;

import java.util.function.IntUnaryOperator;

/** This JVM and this kernel. */
final class CurrentHost implements Host {
    private static final int FOREIGN_API_RELEASE = 22;

    @Override
    @SuppressWarnings("removal") // a security manager can forbid both ways to a safepoint
    public boolean hasSafepoints() {
        String vm = System.getProperty("java.vm.name", "");
        boolean hotSpot = vm.contains("HotSpot") || vm.startsWith("OpenJDK");
        // GraalVM's image builder runs initializers on HotSpot, and the image would keep what they chose.
        boolean image = System.getProperty("org.graalvm.nativeimage.imagecode") != null;
        return hotSpot && !image && System.getSecurityManager() == null;
    }

    @Override
    public boolean hasNativeAccess() {
        if (Runtime.version().feature() < FOREIGN_API_RELEASE) {
            return false;
        }
        try {
            return (boolean) Module.class.getMethod("isNativeAccessEnabled").invoke(CurrentHost.class.getModule());
        } catch (ReflectiveOperationException absent) {
            return false;
        }
    }

    @Override
    public Runnable loadSafepoint() {
        return new EmptyThreadDump();
    }

    @Override
    public IntUnaryOperator linkMembarrier() {
        if (Runtime.version().feature() < FOREIGN_API_RELEASE) {
            throw new UnsupportedOperationException("membarrier needs JDK " + FOREIGN_API_RELEASE + " or later");
        }
        if (!"Linux".equals(System.getProperty("os.name"))) {
            throw new UnsupportedOperationException("membarrier needs Linux");
        }
        return switch (System.getProperty("os.arch", "")) {
            case "amd64" -> SystemCall.link(324);
            case "aarch64" -> SystemCall.link(283);
            default -> throw new UnsupportedOperationException("membarrier is used only on x86-64 and AArch64");
        };
    }
}
