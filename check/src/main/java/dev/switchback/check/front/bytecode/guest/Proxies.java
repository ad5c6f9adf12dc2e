package dev.switchback.check.front.bytecode.guest;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Dynamic proxies, on classes that the interpreter generates. */
final class Proxies {
    private Proxies() {}

    @Replaces(
            "java/lang/reflect/Proxy.newProxyInstance(Ljava/lang/ClassLoader;[Ljava/lang/Class;Ljava/lang/reflect/InvocationHandler;)")
    static Object make(@Nullable ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler) {
        return Primitives.newProxy(loader, interfaces.clone(), Objects.requireNonNull(handler));
    }

    /** What each method of a proxy does. It may throw what all the interfaces' methods with its signature may. */
    static @Nullable Object invoke(Object proxy, Method[] alike, Object[] arguments) throws Throwable {
        try {
            return Proxy.getInvocationHandler(proxy).invoke(proxy, alike[0], arguments.length == 0 ? null : arguments);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            for (Method method : alike) {
                if (!declares(method, checked)) {
                    throw new UndeclaredThrowableException(checked);
                }
            }
            throw checked;
        }
    }

    private static boolean declares(Method method, Throwable checked) {
        for (Class<?> declared : method.getExceptionTypes()) {
            if (declared.isInstance(checked)) {
                return true;
            }
        }
        return false;
    }
}
