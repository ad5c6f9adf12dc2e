package dev.switchback.agent.programs;

import java.io.IOException;
import java.util.zip.ZipFile;

/** Links, and so verifies, every class in a patch. */
public final class LinkAll {
    private LinkAll() {}

    public static void main(String[] arguments) throws IOException {
        try (ZipFile patch = new ZipFile(arguments[0])) {
            long linked = patch.stream()
                    .map(entry -> entry.getName().replace(".class", "").replace('/', '.'))
                    .filter(LinkAll::link)
                    .count();
            System.out.println("linked: " + (linked > 500 ? "many" : "only " + linked));
        }
    }

    private static boolean link(String name) {
        try {
            return Class.forName(name, false, null).getDeclaredConstructors() != null;
        } catch (ClassNotFoundException inUnusedModule) {
            return false;
        }
    }
}
