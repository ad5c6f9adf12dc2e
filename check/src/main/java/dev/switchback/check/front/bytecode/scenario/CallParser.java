package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.Null;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads calls as the command line gives them: {@code offer(1) poll() | put("a", 2L)}. */
public final class CallParser {
    private static final Pattern NAME = Pattern.compile("\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}.]*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\.?\\d(?:[eE][-+]|[\\w.])*+");
    private static final Pattern QUOTED = Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u+(\\p{XDigit}{4})|.)");
    private static final Pattern WHOLE = Pattern.compile("([-+]?)(0x|0b|0(?=\\d))?(\\p{XDigit}+)(l?)");

    private static final int MAX_DEPTH = 20;
    private static final Pattern DIAMOND = Pattern.compile("<\\s*>");

    private final String text;
    private int at;
    private int depth;

    private CallParser(String text) {
        this.text = text;
    }

    /**
     * Reads each thread's calls. A call without arguments may leave out its brackets.
     *
     * @throws IllegalArgumentException with the place, if the text is malformed
     */
    public static List<List<ScriptedCall>> threads(String text) {
        CallParser parser = new CallParser(text);
        List<List<ScriptedCall>> threads = new ArrayList<>();
        do {
            List<ScriptedCall> calls = new ArrayList<>();
            do {
                calls.add(new NamedCall(parser.expect(NAME, "a call such as offer(1)"), parser.arguments()));
                parser.accept(',');
                parser.accept(';');
            } while (!parser.isAtEnd() && text.charAt(parser.at) != '|');
            threads.add(calls);
        } while (parser.accept('|'));
        return threads;
    }

    /** Reads the calls of one thread. */
    public static List<ScriptedCall> calls(String text) {
        List<List<ScriptedCall>> threads = threads(text);
        if (threads.size() > 1) {
            throw new IllegalArgumentException("'" + text + "' is one list of calls, so it takes no |");
        }
        return threads.get(0);
    }

    /**
     * Reads a class with its constructor's arguments.
     *
     * @param classPath where to look for near matches if there is no such class
     */
    public static ScriptedCall constructor(String text, List<Path> classPath) {
        CallParser parser = new CallParser(text);
        ScriptedCall call = new Construction(parser.expect(NAME, "the name of a class"), parser.arguments(), classPath);
        if (!parser.isAtEnd()) {
            throw parser.mistake("nothing more");
        }
        return call;
    }

    /** The name under which a call that has been parsed here is counted. */
    public static String operation(ScriptedCall call) {
        return ((NamedCall) call).name();
    }

    private List<Argument> arguments() {
        if (++depth > MAX_DEPTH) {
            throw mistake("at most " + MAX_DEPTH + " calls inside each other");
        }
        List<Argument> arguments = new ArrayList<>();
        if (accept('(') && !accept(')')) {
            do {
                arguments.add(argument());
            } while (accept(','));
            if (!accept(')')) {
                throw mistake("a comma or a closing bracket");
            }
        }
        depth--;
        return arguments;
    }

    private Argument argument() {
        String word = match(NAME);
        if (word == null) {
            return literal();
        }
        boolean creates = word.equals("new");
        String name = creates ? expect(NAME, "the name of a class") : word;
        if (creates) {
            match(DIAMOND);
        }
        if (!isAtEnd() && text.charAt(at) == '(') {
            List<Argument> arguments = arguments();
            return new Made(
                    (creates ? "new " : "") + name + Overloads.spell(arguments),
                    new Construction(name, arguments, List.of()));
        }
        if (creates) {
            throw mistake("the constructor's arguments in brackets");
        }
        return switch (word) {
            case "true", "false" -> new Literal(word, Boolean.valueOf(word));
            case "null" -> new Literal(word, Null.VALUE);
            default -> new Constant(word);
        };
    }

    private Literal literal() {
        int start = at;
        String number = match(NUMBER);
        String spelt = number != null ? number : expect(QUOTED, "a Java literal");
        try {
            return new Literal(
                    spelt,
                    number != null ? number(number.toLowerCase(Locale.ROOT).replace("_", "")) : quoted(spelt));
        } catch (IllegalArgumentException | ArithmeticException malformed) {
            at = start;
            throw mistake("a Java literal, which " + spelt + " is not");
        }
    }

    private static Object number(String digits) {
        Matcher whole = WHOLE.matcher(digits);
        if (!whole.matches() || (!digits.contains("0x") && digits.matches(".*[def].*"))) {
            return digits.endsWith("f") ? (Object) Float.parseFloat(digits) : (Object) Double.parseDouble(digits);
        }
        String prefix = Objects.requireNonNullElse(whole.group(2), "");
        int radix = prefix.isEmpty() ? 10 : prefix.equals("0x") ? 16 : prefix.equals("0b") ? 2 : 8;
        BigInteger value = new BigInteger(whole.group(1) + whole.group(3), radix);
        boolean isLong = !whole.group(4).isEmpty();
        if (value.bitLength() > (isLong ? Long.SIZE : Integer.SIZE) - (radix == 10 ? 1 : 0)) {
            throw new ArithmeticException();
        }
        return isLong ? (Object) value.longValue() : (Object) value.intValue();
    }

    private static Object quoted(String spelt) {
        String content = ESCAPE.matcher(spelt.substring(1, spelt.length() - 1))
                .replaceAll(escape -> escape.group(1) == null
                        ? Matcher.quoteReplacement(escape.group())
                        : Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(escape.group(1), 16))))
                .translateEscapes();
        if (spelt.startsWith("\"")) {
            return content;
        }
        if (content.length() != 1) {
            throw new IllegalArgumentException();
        }
        return content.charAt(0);
    }

    private boolean isAtEnd() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at == text.length();
    }

    private boolean accept(char symbol) {
        boolean found = !isAtEnd() && text.charAt(at) == symbol;
        at += found ? 1 : 0;
        return found;
    }

    private @Nullable String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text);
        if (isAtEnd() || !matcher.region(at, text.length()).lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.group();
    }

    private String expect(Pattern pattern, String what) {
        String found = match(pattern);
        if (found == null) {
            throw mistake(what);
        }
        return found;
    }

    private IllegalArgumentException mistake(String expected) {
        return new IllegalArgumentException("'" + text + "': " + (isAtEnd() ? "at the end" : "at character " + (at + 1))
                + ", expected " + expected);
    }
}
