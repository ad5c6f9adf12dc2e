package dev.switchback.bench.monitors;

import javax.script.ScriptException;

/** An edit distance in Jython, whose lists have synchronized methods. */
final class Jython extends Script {
    Jython() throws ScriptException {
        super("python", """
                def run():
                    one, other = range(3, 43), range(40, 0, -1)
                    row = range(len(other) + 1)
                    for i in xrange(len(one)):
                        corner, row[0] = row[0], i + 1
                        for j in xrange(len(other)):
                            best = corner if one[i] == other[j] else corner + 1
                            if row[j] < best: best = row[j] + 1
                            corner = row[j + 1]
                            row[j + 1] = best if best <= corner else corner + 1
                    return row[-1]
                """);
    }
}
