package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.CallSites;
import dev.switchback.check.front.bytecode.loading.Code;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Executes instructions: control flow, calls and exceptions here, and the rest in two helpers. */
final class Interpreter {
    /** The most instructions between two shared accesses of a thread. */
    static final long MAX_INSTRUCTIONS = 20_000_000;

    static final int MAX_FRAMES = 1000;

    private static final int HEARTBEAT = 100_000;

    private final Vm vm;
    private final GuestClasses classes;
    private final Heap heap;
    private final ObjectInstructions objects;
    private final Map<String, GuestMethod> throwers = new HashMap<>();

    /** The method that an instruction waits for, and after which it runs again. */
    private @Nullable GuestMethod initializer;

    Interpreter(Vm vm, GuestClasses classes, Heap heap, Accesses accesses) {
        this.vm = vm;
        this.classes = classes;
        this.heap = heap;
        objects = new ObjectInstructions(vm, classes, heap, accesses);
    }

    void run(GuestThread thread) {
        thread.pending = null;
        try {
            for (long executed = 0; !thread.frames.isEmpty(); executed++) {
                if (executed % HEARTBEAT == HEARTBEAT - 1) {
                    checkLimits(thread, executed + 1);
                }
                Frame frame = thread.top();
                int depth = frame.sp;
                try {
                    execute(thread, frame, frame.code.instruction(frame.pc));
                } catch (Suspension stopped) {
                    frame.sp = depth;
                    return;
                } catch (FailedInitializer failed) {
                    unwind(thread, failed.error);
                } catch (Unsupported unsupported) {
                    if (unsupported.missingClass() == null || vm.platform().isReleased()) {
                        throw unsupported;
                    }
                    raise(thread, new GuestError("NoClassDefFoundError", unsupported.missingClass()));
                } catch (NeedsClass needed) {
                    frame.sp = depth;
                    beginInitializer(thread, heap.mirror(needed.type));
                } catch (GuestError error) {
                    raise(thread, error);
                }
            }
        } catch (Unsupported unsupported) {
            throw thread.place(unsupported);
        } catch (ClassCastException | IndexOutOfBoundsException illTyped) {
            throw thread.blame("cannot be interpreted (" + illTyped + ")");
        }
    }

    private void beginInitializer(GuestThread thread, HeapObject mirror) {
        thread.initialized.add(mirror);
        initializer = classes.load(Vm.GUEST_PACKAGE + "/Initialization").method("ensure(Ljava/lang/Class;)V");
        enter(thread, initializer, initializer.descriptor(), new Object[] {mirror});
    }

    /** The JDK's class initializers are known to end, and some compute large tables. */
    private void checkLimits(GuestThread thread, long executed) {
        vm.heartbeat().run();
        GuestMethod outermost = thread.frames.get(0).method;
        if (executed >= MAX_INSTRUCTIONS
                && !(outermost.owner().isJdk() && outermost.name().equals("<clinit>"))) {
            throw new Unsupported(String.format(
                    Locale.ROOT, "passes the limit of %,d instructions without a shared access", MAX_INSTRUCTIONS));
        }
    }

    private void execute(GuestThread thread, Frame frame, AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof VarInsnNode variable && opcode != Opcodes.RET) {
            if (opcode < Opcodes.ISTORE) {
                frame.push(frame.locals[variable.var]);
            } else {
                frame.locals[variable.var] = frame.pop();
            }
        } else if (instruction instanceof JumpInsnNode jump) {
            if (Arithmetic.jumps(frame, opcode)) {
                frame.pc = frame.code.target(jump.label);
                return;
            }
        } else if (instruction instanceof MethodInsnNode call) {
            invoke(thread, frame, call);
            return;
        } else if (opcode >= Opcodes.TABLESWITCH && opcode <= Opcodes.LOOKUPSWITCH) {
            frame.pc = frame.code.target(select(instruction, frame.popInt()));
            return;
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            thread.frames.remove(thread.frames.size() - 1);
            if (frame.method != initializer) {
                deliver(thread, opcode == Opcodes.RETURN ? null : frame.pop());
            }
            return;
        } else if (opcode == Opcodes.ATHROW) {
            unwind(thread, frame.popObject());
            return;
        } else if (opcode == Opcodes.INVOKEDYNAMIC
                || (opcode == Opcodes.LDC && CallSites.loadsLinkedConstant(instruction))) {
            GuestMethod site = frame.code.link(frame.pc) instanceof GuestMethod linked
                    ? linked
                    : frame.code.link(frame.pc, CallSites.link(classes, frame.method, frame.pc));
            enter(thread, site, site.descriptor(), frame.pop(site.argumentCount()));
            return;
        } else if (!Arithmetic.execute(frame, instruction)) {
            objects.execute(thread, frame, instruction);
        }
        frame.pc++;
    }

    private static LabelNode select(AbstractInsnNode instruction, int key) {
        if (instruction instanceof TableSwitchInsnNode table) {
            return key < table.min || key > table.max ? table.dflt : table.labels.get(key - table.min);
        }
        LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) instruction;
        int index = lookup.keys.indexOf(key);
        return index < 0 ? lookup.dflt : lookup.labels.get(index);
    }

    private void invoke(GuestThread thread, Frame frame, MethodInsnNode call) {
        GuestMethod method = frame.code.link(frame.pc) instanceof GuestMethod linked
                ? linked
                : frame.code.link(frame.pc, resolve(call));
        if (call.getOpcode() == Opcodes.INVOKESTATIC) {
            Binding binding = vm.binding(method);
            if (binding.intrinsic() == null) {
                vm.initialize(thread, binding.body().owner());
            }
            enter(thread, method, call.desc, frame.pop(method.argumentCount()));
            return;
        }
        Object[] arguments =
                frame.pop(isPolymorphic(method) ? Type.getArgumentCount(call.desc) + 1 : method.argumentCount());
        GuestClass receiver = HeapObject.of(arguments[0]).type;
        enter(
                thread,
                call.getOpcode() == Opcodes.INVOKESPECIAL ? method : receiver.select(method),
                call.desc,
                arguments);
    }

    private GuestMethod resolve(MethodInsnNode call) {
        GuestClass owner = classes.load(call.owner);
        if (owner.packageName().equals("java/lang/invoke")) {
            for (GuestMethod method : owner.declaredMethods().values()) {
                if (isPolymorphic(method) && method.name().equals(call.name)) {
                    return method;
                }
            }
        }
        return owner.method(call.name + call.desc);
    }

    /** JVMS 2.9.3. */
    private static boolean isPolymorphic(GuestMethod method) {
        return method.has(Opcodes.ACC_NATIVE)
                && method.has(Opcodes.ACC_VARARGS)
                && method.owner().packageName().equals("java/lang/invoke");
    }

    void enter(GuestThread thread, GuestMethod method, String descriptor, Object[] arguments) {
        Binding binding = vm.binding(method);
        Intrinsic intrinsic = binding.intrinsic();
        Object result = intrinsic == null
                ? Intrinsic.PROCEED
                : intrinsic.run(new IntrinsicCall(vm, thread, descriptor, arguments));
        if (result != Intrinsic.PROCEED) {
            if (result instanceof Forward forward) {
                enter(
                        thread,
                        forward.method(),
                        forward.method().descriptor(),
                        forward.arguments().toArray());
                return;
            }
            deliver(
                    thread,
                    descriptor.endsWith(")V") ? null : result instanceof Boolean yes ? (Object) (yes ? 1 : 0) : result);
            return;
        }
        if (intrinsic != null && method.has(Opcodes.ACC_STATIC)) {
            vm.initialize(thread, method.owner());
        }
        if (binding.body().has(Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT)) {
            throw new Unsupported("calls the " + (method.has(Opcodes.ACC_NATIVE) ? "native" : "abstract") + " method "
                    + method + ", which the checker does not model");
        }
        if (thread.frames.size() >= MAX_FRAMES) {
            throw new Unsupported("passes the limit of " + MAX_FRAMES + " nested calls");
        }
        Frame frame = new Frame(binding.body());
        int local = 0;
        for (Object argument : arguments) {
            frame.locals[local] = argument;
            local += Frame.isWide(argument) ? 2 : 1;
        }
        thread.frames.add(frame);
    }

    private static void deliver(GuestThread thread, @Nullable Object result) {
        if (thread.frames.isEmpty()) {
            thread.result = Objects.requireNonNullElse(result, Null.VALUE);
            return;
        }
        Frame caller = thread.top();
        if (result != null) {
            caller.push(result);
        }
        caller.pc++;
    }

    private void unwind(GuestThread thread, HeapObject throwable) {
        if (throwable.type.name().equals(Vm.EXIT)
                || (vm.isFailedAssertion(throwable) && !isCaughtByTheTest(thread, throwable))) {
            thread.frames.clear(); // no handler gets the chance to hide it
        }
        while (!thread.frames.isEmpty()) {
            Frame frame = thread.top();
            for (Code.Handler handler : frame.code.handlers()) {
                String caught = handler.type();
                if (handler.start() <= frame.pc
                        && frame.pc < handler.end()
                        && (caught == null || throwable.type.isA(caught))) {
                    frame.sp = 0;
                    frame.push(throwable);
                    frame.pc = handler.target();
                    return;
                }
            }
            thread.frames.remove(thread.frames.size() - 1);
        }
        thread.uncaught = throwable;
    }

    /** A whole test may expect an assertion to fail, or hand the failure on. An executor of the JDK's would hide it. */
    private boolean isCaughtByTheTest(GuestThread thread, HeapObject throwable) {
        for (int depth = thread.frames.size() - 1; depth >= 0 && vm.platform().startsThreads(); depth--) {
            Frame frame = thread.frames.get(depth);
            for (Code.Handler handler : frame.code.handlers()) {
                String caught = handler.type();
                if (handler.start() <= frame.pc
                        && frame.pc < handler.end()
                        && caught != null
                        && throwable.type.isA(caught)) {
                    return !frame.method.owner().isJdk();
                }
            }
        }
        return false;
    }

    /** Calls a generated method that makes the exception and throws it. */
    private void raise(GuestThread thread, GuestError error) {
        String descriptor = "(Ljava/lang/String;)V";
        GuestMethod thrower = throwers.computeIfAbsent(error.className(), name -> {
            ClassNode type = MethodBuilder.newClass(name + Origin.THROWER, List.of());
            MethodBuilder body = new MethodBuilder(type, true, "raise", descriptor);
            body.create(name);
            body.parameter(0);
            body.call(Opcodes.INVOKESPECIAL, name, "<init>", descriptor);
            body.code().visitInsn(Opcodes.ATHROW);
            return classes.define(type, true).method("raise" + descriptor);
        });
        String message = error.getMessage();
        thread.top().sp = 0;
        enter(thread, thrower, descriptor, new Object[] {message == null ? Null.VALUE : heap.string(thread, message)});
    }
}
