package dev.switchback.check.front.bytecode.guest;

import java.lang.management.RuntimeMXBean;
import java.util.List;

/** What libraries ask the JVM about itself. The checker's JVM was started without options. */
abstract class RuntimeBean implements RuntimeMXBean {
    @Override
    public List<String> getInputArguments() {
        return List.of();
    }

    @Override
    public long getPid() {
        return Primitives.pid();
    }

    @Override
    public String getName() {
        return getPid() + "@localhost";
    }
}
