/** The exhaustive explorer and the cost counter. */
@SuppressWarnings("module") // the extension is built later
module dev.switchback.check {
    requires static java.management;
    requires static org.jspecify;
    requires org.objectweb.asm;
    requires org.objectweb.asm.tree;
    requires transitive dev.switchback.api;

    exports dev.switchback.check;
    exports dev.switchback.check.classes;
    exports dev.switchback.check.stage;
    exports dev.switchback.check.task;
    exports dev.switchback.check.front.bytecode.tests to
            dev.switchback.junit;
}
