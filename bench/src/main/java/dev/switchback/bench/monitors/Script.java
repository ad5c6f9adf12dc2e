package dev.switchback.bench.monitors;

import java.util.Objects;
import java.util.concurrent.Callable;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;

/** Calls the function {@code run} of a script, in an interpreter that is found on the class path. */
abstract class Script implements Callable<Object> {
    private final Invocable engine;

    Script(String language, String text) throws ScriptException {
        ScriptEngine found = Objects.requireNonNull(new ScriptEngineManager().getEngineByName(language), language);
        found.eval(text);
        engine = (Invocable) found;
    }

    @Override
    public Object call() throws ScriptException, NoSuchMethodException {
        return engine.invokeFunction("run");
    }
}
