package dev.switchback.check.front.bytecode.guest;

import java.lang.reflect.InvocationTargetException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** {@link ServiceLoader}, for the providers on the class path. */
final class Services {
    private Services() {}

    @Replaces("java/util/ServiceLoader.iterator()")
    static <S> Iterator<S> iterator(ServiceLoader<S> loader) {
        String[] names = Primitives.providers(loader);
        return new Iterator<>() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < names.length;
            }

            @Override
            public S next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                String name = names[next++];
                List<S> made = Primitives.instances(loader);
                for (S known : made) {
                    if (known.getClass().getName().equals(name)) {
                        return known;
                    }
                }
                made.add(new Provider<>(find(Primitives.service(loader), name)).get());
                return made.get(made.size() - 1);
            }
        };
    }

    @Replaces("java/util/ServiceLoader.stream()")
    static <S> Stream<ServiceLoader.Provider<S>> stream(ServiceLoader<S> loader) {
        return Stream.of(Primitives.providers(loader))
                .map(name -> new Provider<>(find(Primitives.service(loader), name)));
    }

    @Replaces("java/util/ServiceLoader.reload()")
    static void reload(ServiceLoader<?> loader) {
        Primitives.instances(loader).clear();
    }

    private static <S> Class<? extends S> find(Class<S> service, String name) {
        try {
            return Class.forName(name, false, ClassLoader.getSystemClassLoader())
                    .asSubclass(service);
        } catch (ClassNotFoundException | ClassCastException unfit) {
            throw new ServiceConfigurationError(
                    service.getName() + ": Provider " + name + " not found, or not a subtype");
        }
    }

    private record Provider<S>(Class<? extends S> type) implements ServiceLoader.Provider<S> {
        @Override
        public S get() {
            try {
                return type.getConstructor().newInstance();
            } catch (ReflectiveOperationException failed) {
                Throwable cause = failed instanceof InvocationTargetException ? failed.getCause() : failed;
                throw new ServiceConfigurationError("Provider " + type.getName() + " could not be instantiated", cause);
            }
        }
    }
}
