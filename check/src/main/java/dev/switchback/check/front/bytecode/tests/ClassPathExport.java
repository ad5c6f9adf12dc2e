package dev.switchback.check.front.bytecode.tests;

/**
 * Exports this package to the class path as it is initialized, which the JUnit extension does by its name. Maven tests a user's
 * module with the checker on the module path and the extension on the class path, where a qualified export does not reach.
 */
final class ClassPathExport {
    static {
        Class<?> own = ClassPathExport.class;
        own.getModule().addExports(own.getPackageName(), own.getClassLoader().getUnnamedModule());
    }

    private ClassPathExport() {}
}
