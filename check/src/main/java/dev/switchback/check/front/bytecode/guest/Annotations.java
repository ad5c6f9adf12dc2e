package dev.switchback.check.front.bytecode.guest;

import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.Map;

/** The maps in which the JDK keeps annotations. */
final class Annotations {
    private Annotations() {}

    @SuppressWarnings("GetClassOnAnnotation") // asking the proxy would take far longer
    static Map<Class<?>, Annotation> byType(Annotation[] annotations) {
        Map<Class<?>, Annotation> map = new LinkedHashMap<>();
        for (Annotation annotation : annotations) {
            map.put(annotation.getClass().getInterfaces()[0], annotation);
        }
        return map;
    }

    static Map<Object, Object> members(Object[] namesAndValues) {
        Map<Object, Object> members = new LinkedHashMap<>();
        for (int at = 0; at < namesAndValues.length; at += 2) {
            members.put(namesAndValues[at], namesAndValues[at + 1]);
        }
        return members;
    }
}
