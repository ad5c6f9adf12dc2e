package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Resources and services. Checked code can read only what it has found on its class path, and the JDK its own tables. */
final class ResourceIntrinsics {
    private static final String LOADER = "java/util/ServiceLoader";

    private final Map<String, URL> found = new HashMap<>();

    /** The payload of a {@code ServiceLoader}. */
    private record Service(GuestClass type, boolean onClassPath) {}

    private ResourceIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        ResourceIntrinsics resources = new ResourceIntrinsics();
        table.in(LOADER)
                .uninitialized()
                .put("load(Ljava/lang/Class;)", call -> loader(call, true))
                .put(
                        "load(Ljava/lang/Class;Ljava/lang/ClassLoader;)",
                        call -> loader(call, call.value(1) != call.vm().heap().loader("platform")))
                .put("loadInstalled", call -> loader(call, false));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("findResources", resources::find)
                .put("readResource", resources::read)
                .put("providers", ResourceIntrinsics::providers)
                .put(
                        "service",
                        call -> call.mirror(call.payload(0, Service.class).type()))
                .put("instances", call -> call.object(0).peek("instantiatedProviders"));
    }

    private Object find(IntrinsicCall call) {
        List<URL> urls = call.value(0) == call.vm().heap().loader("app")
                ? call.vm().classes().resources(call.text(1))
                : List.of(tableOfTheJdk(call));
        urls.forEach(url -> found.put(url.toExternalForm(), url));
        return strings(call, urls.stream().map(URL::toExternalForm));
    }

    /** The JDK's code can read the tables in its base module, such as those of Unicode. */
    private static URL tableOfTheJdk(IntrinsicCall call) {
        String name = call.text(1);
        GuestClass caller = call.thread().caller();
        try (ModuleReader base =
                ModuleFinder.ofSystem().find("java.base").orElseThrow().open()) {
            Optional<URI> table = caller != null && caller.isJdk() ? base.find(name) : Optional.empty();
            return table.orElseThrow(() -> new Unsupported(
                            "asks for the resource " + name + " of the JDK's, which the checker does not model"))
                    .toURL();
        } catch (IOException unreadable) {
            throw new Unsupported("needs the JDK's " + name + ", which cannot be read (" + unreadable + ")");
        }
    }

    private Object read(IntrinsicCall call) {
        URL url = found.get(call.text(0));
        if (url == null) {
            throw new Unsupported("opens " + call.text(0) + ", but checked code can do no I/O");
        }
        byte[] bytes = contents(url);
        return call.array(
                "[B",
                IntStream.range(0, bytes.length).mapToObj(i -> (int) bytes[i]).toList());
    }

    private static byte[] contents(URL url) {
        try {
            URLConnection connection = url.openConnection();
            connection.setUseCaches(false); // or its jar would stay open
            try (InputStream in = connection.getInputStream()) {
                return in.readAllBytes();
            }
        } catch (IOException unreadable) {
            throw new Unsupported("needs " + url + ", which cannot be read (" + unreadable + ")");
        }
    }

    /** The JDK's locale data is left out; {@link PlatformIntrinsics} refuses the locales that would need it. */
    private static HeapObject loader(IntrinsicCall call, boolean onClassPath) {
        GuestClass service = call.type(0);
        boolean inTheJdk = service.isJdk()
                && !service.name().startsWith("sun/util/")
                && ModuleLayer.boot().modules().stream()
                        .flatMap(module -> module.getDescriptor().provides().stream())
                        .anyMatch(provides -> provides.service().equals(service.javaName()));
        if (inTheJdk) {
            throw new Unsupported("loads the JDK's own providers of " + service + ", which the checker does not model");
        }
        HeapObject instances = call.allocate("java/util/LinkedList"); // which is empty with its fields at zero
        HeapObject loader = call.allocate(LOADER).blank().withPayload(new Service(service, onClassPath));
        loader.fill("instantiatedProviders", instances);
        return loader;
    }

    private static Object providers(IntrinsicCall call) {
        Service service = call.payload(0, Service.class);
        List<URL> files = service.onClassPath()
                ? call.vm()
                        .classes()
                        .resources("META-INF/services/" + service.type().javaName())
                : List.of();
        return strings(
                call,
                files.stream()
                        .flatMap(file -> new String(contents(file), StandardCharsets.UTF_8).lines())
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(name -> !name.isEmpty())
                        .distinct());
    }

    private static HeapObject strings(IntrinsicCall call, Stream<String> texts) {
        return call.array(
                "[Ljava/lang/String;", texts.map(call.vm().heap()::literal).toList());
    }
}
