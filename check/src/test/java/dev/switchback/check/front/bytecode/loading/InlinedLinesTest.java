package dev.switchback.check.front.bytecode.loading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.tree.ClassNode;

class InlinedLinesTest {
    /** Line 7 of Test.kt calls an inline function of the user's, and line 9 one of Kotlin's library. */
    private static final String SOURCE_MAP = """
            SMAP
            Test.kt
            Kotlin
            *S Kotlin
            *F
            + 1 Test.kt
            demo/TestKt
            + 2 Counter.kt
            demo/CounterKt
            + 3 _Collections.kt
            kotlin/collections/CollectionsKt___CollectionsKt
            *L
            1#1,12:1
            4#2,3:13
            1863#3,2:16
            *S KotlinDebug
            *F
            + 1 Test.kt
            demo/TestKt
            *L
            7#1:13,3
            9#1:16,2
            *E
            """;

    @ParameterizedTest
    @CsvSource({"5, Test.kt:5", "13, Counter.kt:4", "15, Counter.kt:6", "17, Test.kt:9", "18, Test.kt:18"})
    void aLineIsThatOfTheUsersSource(int line, String source) {
        ClassNode type = MethodBuilder.newClass("demo/TestKt", List.of());
        type.visitSource("Test.kt", SOURCE_MAP);
        MethodBuilder body = new MethodBuilder(type, true, "main", "()V");
        Label start = new Label();
        body.code().visitLabel(start);
        body.code().visitLineNumber(line, start);
        body.returnValue();

        GuestMethod main =
                new GuestClasses(List.of(), false).define(type, false).method("main()V");

        assertThat(main.source(0)).isEqualTo(source);
    }
}
