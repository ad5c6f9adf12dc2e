package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** The usual message digests run the JDK's own code. Only the list of providers, which is read from a file, is left out. */
final class DigestIntrinsics {
    private static final String DELEGATE = "java/security/MessageDigest$Delegate$CloneableDelegate";
    private static final String MAKE = "(Ljava/lang/String;)Ljava/security/MessageDigest;";

    private static final Map<String, String> ENGINES = Map.of(
            "MD5", "MD5",
            "SHA", "SHA",
            "SHA1", "SHA",
            "SHA-1", "SHA",
            "SHA-224", "SHA2$SHA224",
            "SHA-256", "SHA2$SHA256",
            "SHA-384", "SHA5$SHA384",
            "SHA-512", "SHA5$SHA512");

    private DigestIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/security/MessageDigest")
                .put("getInstance(Ljava/lang/String;)", DigestIntrinsics::digest)
                .refuse("getProvider toString", "asks for the provider of a digest, which the checker does not model");
    }

    private static Object digest(IntrinsicCall call) {
        String engine = ENGINES.get(call.text(0).toUpperCase(Locale.ROOT));
        return engine == null
                ? Intrinsic.PROCEED
                : new Forward(
                        factory(call.vm().classes(), "sun/security/provider/" + engine)
                                .method("make" + MAKE),
                        List.of(call.value(0)));
    }

    private static GuestClass factory(GuestClasses classes, String engine) {
        GuestClass known = classes.generated(engine + "$$Factory");
        if (known != null) {
            return known;
        }
        ClassNode factory = MethodBuilder.newClass(engine + "$$Factory", List.of());
        MethodBuilder body = new MethodBuilder(factory, true, "make", MAKE);
        body.create(DELEGATE);
        body.create(engine);
        body.call(Opcodes.INVOKESPECIAL, engine, "<init>", "()V");
        body.parameter(0);
        body.code().visitInsn(Opcodes.ACONST_NULL);
        body.call(
                Opcodes.INVOKESPECIAL,
                DELEGATE,
                "<init>",
                "(Ljava/security/MessageDigestSpi;Ljava/lang/String;Ljava/security/Provider;)V");
        body.returnValue();
        return classes.define(factory, true);
    }
}
