package dev.switchback.check.front.bytecode.guest;

/** The process, as far as its number goes. */
abstract class OwnProcess implements ProcessHandle {
    @Replaces("java/lang/ProcessHandle.current()")
    static ProcessHandle current() {
        return Primitives.standIn(OwnProcess.class);
    }

    @Override
    public long pid() {
        return Primitives.pid();
    }
}
