/** Bias for {@code synchronized}, in programs that nobody changes. */
module dev.switchback.agent {
    requires static org.jspecify;
    requires dev.switchback.api;
    requires dev.switchback.bias;
    requires dev.switchback.lock;
    requires java.instrument;
    requires org.objectweb.asm;
    requires org.objectweb.asm.commons;
    requires org.objectweb.asm.tree;
    requires org.objectweb.asm.tree.analysis;

    exports dev.switchback.agent;
}
