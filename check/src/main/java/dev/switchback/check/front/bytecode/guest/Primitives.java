package dev.switchback.check.front.bytecode.guest;

import dev.switchback.check.front.bytecode.vm.ThreadSlots;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What the interpreter offers to its own guest code. Each is at most one step. */
final class Primitives {
    static final int NO_SLOT = ThreadSlots.NONE;

    private Primitives() {}

    static native int threadNumber(Thread thread);

    static native Thread thread(int number);

    static native boolean startsThreads();

    /** Ends the search unless threads can start and end. */
    static native void requireWholeTest();

    /** Whether a thread is the interpreter's own, rather than one that the code has made. */
    static native boolean isGiven(Thread thread);

    static native boolean isVirtual(Thread thread);

    static native ThreadLife life(Thread thread);

    /** Gives a new thread its life, its id, and what else the JDK's code reads of it. */
    static native void attach(Thread thread, ThreadLife life, int serial);

    static native ThreadGroup mainGroup();

    /** Copies a thread's inheritable variables for its child. */
    static native Object inherit(Object variables);

    /** From here on the test's first thread takes steps. */
    static native void leaveSetup();

    /** A step that does nothing. */
    static native void pause();

    /** The slot for the current one's child with this index, or {@link #NO_SLOT} if all are taken. */
    static native int child(int index);

    /** Notes that schedules are left out from here on, for want of a slot. */
    static native void holdBack();

    static native @Nullable Thread @Nullable [] children();

    static native void setChildren(@Nullable Thread[] children);

    /** Makes a thread the current one. */
    static native void become(Thread thread);

    static native void needStates();

    static native boolean showsStates();

    /** Hears that the code waits on a monitor, which may be a thread's. */
    static native void waitsOn(Object monitor);

    static native boolean notifiesThreads();

    /** Reads a field that {@code Thread} declares. */
    static native @Nullable Object getField(Thread thread, String name);

    static native void setField(Thread thread, String name, @Nullable Object value);

    static native int getAndOr(Object object, String field, int bits);

    /** Adds to what the thread has printed. */
    static native void print(String text);

    static native int signals(Thread thread);

    static native void raise(Thread thread, int signals);

    /** Clears signals of the current thread, and returns all that it had. */
    static native int clear(int signals);

    /** Blocks until the current thread has one of the awaited signals, and returns all that it had. */
    static native int await(int awaited, int cleared);

    static native int waiters(Object monitor);

    static native void setWaiters(Object monitor, int threads);

    static native int holds(Object monitor);

    static native void enter(Object monitor);

    static native void exit(Object monitor);

    static native int choose(int options);

    /** A step that does nothing, where the memory model needs one around a call. */
    static native void boundary();

    static native boolean wakesSpuriously();

    /** Has the thread's next reading of the clock be later by so many nanoseconds. */
    static native void timedOut(long nanos);

    /** Reads the clock, and returns when a wait that begins now runs out. */
    static native long deadline(long nanos);

    /** Reads the clock, and returns the earliest deadline that has not passed. */
    static native long nextInstant();

    /** As {@link #await}, but the search may end it once the deadline is the next. Returns the signals that it found. */
    static native int awaitUntil(int awaited, int cleared, long deadline);

    static native void advanceClock(long time);

    static native boolean timesOutLast();

    static native boolean neverTimesOut();

    /** Whether the steps have to be those of version 0.1.0. */
    static native boolean isReleased();

    /** Moves the clock if a wait has run out since the thread last read it. */
    static native void catchUp();

    /** The number of an object's fields or elements. */
    static native int length(Object object);

    /** Reads a field or an element. A primitive comes back as it is, fit only for {@link #store}. */
    static native Object load(Object object, int index);

    static native void store(Object object, int index, Object value);

    static native @Nullable Object loadBoxed(Object object, int index);

    /** Makes an object of the same class and length, without a constructor. */
    static native Object allocateLike(Object object);

    /** Checks the arguments of {@link System#arraycopy}, and copies if no other thread could notice. */
    static native boolean copyUnobserved(Object source, int from, Object target, int to, int length);

    static native String fieldName(Object object, int index);

    static native boolean isFinal(Object object, int index);

    /** What a field held when a thread published its object, if that was a primitive, a box or a string; else null. */
    static native @Nullable Object published(Object object, int index);

    static native boolean overridesEquals(Object object);

    /** Tells a shared object from others in a way that no schedule changes; null for a local one. */
    static native @Nullable String identity(Object object);

    /** Formats strings and boxes, in the default locale if the tag is null. */
    static native String format(@Nullable String languageTag, String format, @Nullable Object[] arguments);

    /** Ends the search: the host cannot call back into an object that formats itself. */
    static native void refuseFormattable();

    /** Calls a {@code Method} or a {@code Constructor}. */
    static native Object invoke(Object executable, @Nullable Object receiver, Object[] arguments);

    /** The names and values of the system properties that the JVM has started with, in turns. */
    static native String[] properties();

    /** The names and values of the environment, in turns. */
    static native String[] environment();

    /** Throws what reflection throws before it makes a call. */
    static native void checkInvocation(Object executable, @Nullable Object receiver, Object[] arguments);

    /** The first part of an object that can change, which may be the object itself; null if it is immutable. */
    static native @Nullable Object mutablePart(Object object);

    /** Whether it was made by a class initializer, or is one of the interpreter's own. */
    static native boolean isFixture(Object object);

    /** Whether it was made by the setup, and the specification has one of its own in its place. */
    static native boolean hasCounterpart(Object object);

    /** Returns the text of the first response that a local object equals. That may be its own text. */
    static native String textOfEqual(Object local, String text);

    static native Initialization initialization(Class<?> type);

    static native void initializeSupertypes(Class<?> type);

    static native void runInitializer(Class<?> type);

    /** Has the current thread wait for a class again when it next needs it. */
    static native void forget(Class<?> type);

    /** The addresses of a resource on the class path, in its order. */
    static native String[] findResources(@Nullable ClassLoader loader, String name);

    /** Reads what {@link #findResources} has found. */
    static native byte[] readResource(String address);

    /** The names of a service's providers on the class path. */
    static native String[] providers(ServiceLoader<?> loader);

    static native <S> Class<S> service(ServiceLoader<S> loader);

    /** The list in which a loader keeps the providers that it has made. */
    static native <S> List<S> instances(ServiceLoader<S> loader);

    /** The one object of an abstract class. To call a method that the class leaves out is unsupported. */
    static native <T> T standIn(Class<T> type);

    /** A new object of a class, which may be abstract, without a constructor. */
    static native <T> T allocate(Class<T> type);

    /** For each frame that a stack trace would have, its class and then its element. */
    static native Object[] callers();

    static native Object newProxy(@Nullable ClassLoader loader, Class<?>[] interfaces, Object handler);

    /** Notes for the verdict that the code has looked for one, and found none. */
    static native void missHotSpotBean();

    /** The same, for the network. */
    static native void missNetwork();

    /** Ends the search as inconclusive. Takes the end of a sentence that begins "The code". */
    static native void refuse(String what);

    /** Whether it is the handle of a method with variable arity, as it was looked up. */
    static native boolean collects(Object handle);

    static native Method methodOf(Class<?> owner, String signature);

    static native Object lookupIn(Class<?> type);

    /** The handle that a class file has as a constant. */
    static native MethodHandle handleOf(int kind, String owner, String name, String descriptor);

    static native MethodType methodTypeOf(String descriptor);

    static native MethodHandle combine(MethodType type, Handles.Body body);

    /** Null for the handle of a method. */
    static native Handles.@Nullable Body bodyOf(MethodHandle handle);

    /** Converts boxed arguments to a handle's parameters, in place. */
    static native void adaptArguments(MethodHandle handle, @Nullable Object[] arguments);

    static native @Nullable Object invokeDirectly(MethodHandle handle, @Nullable Object[] arguments);

    /** Converts a box to that of a primitive type. */
    static native Object widen(@Nullable Object box, Class<?> primitive);

    static native boolean isVolatile(Class<?> holder, String field);

    static native MethodHandle constantTarget(Object site);

    /** Reads the word off the heap in which an address lies. */
    static native long loadWord(long address, int mode);

    static native void storeWord(long address, int mode, long value);

    /** A compare-and-set that returns what it has found. */
    static native long exchangeWord(long address, int mode, long expected, long value);

    static native void changePartOfAWord();

    /** Whether a direct buffer is being made. Its block is at zero already. */
    static native boolean clearsNewBuffer();

    /** As {@code Unsafe} has it. */
    static native byte getByte(@Nullable Object base, long offset);

    static native void putByte(@Nullable Object base, long offset, byte value);

    static native long pid();

    /** The JDK's file of time zones. */
    static native byte[] zoneData();
}
