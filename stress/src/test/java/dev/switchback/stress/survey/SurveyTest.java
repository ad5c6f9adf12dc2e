package dev.switchback.stress.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What {@code check CLASS --calls CALLS --before CALLS --max-calls 3} says of twenty classes, in the released jars that the
 * POM names. Both violations occur on real threads.
 */
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class SurveyTest {
    private static final int MAX_CALLS = 3;

    private static URLClassLoader libraries;

    @BeforeAll
    static void open() throws IOException {
        List<URL> urls = new ArrayList<>();
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of("target", "survey"))) {
            for (Path jar : jars) {
                urls.add(jar.toUri().toURL());
            }
        }
        libraries = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    @AfterAll
    static void close() throws IOException {
        libraries.close();
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = ';', textBlock = """
            HOLDS;    com.google.common.util.concurrent.AtomicLongMap.create(); incrementAndGet(1) remove(1) get(1);
            HOLDS;    org.jctools.maps.NonBlockingHashSet; add(1) remove(1) contains(1);
            HOLDS;    org.eclipse.jetty.util.BlockingArrayQueue(2); offer(1) poll() peek();
            HOLDS;    io.reactivex.rxjava3.subjects.BehaviorSubject.create(); onNext(1) getValue() hasValue();
            VIOLATED; org.agrona.concurrent.ManyToManyConcurrentArrayQueue(2); offer(1) poll();
            VIOLATED; org.apache.commons.lang3.concurrent.ThresholdCircuitBreaker(1); incrementAndCheckState(1L) isOpen();
            """)
    void getsItsVerdict(Verdict verdict, String type, String calls, String before) {
        Setup setup = new Setup(
                List.of(libraries),
                CallParser.constructor(type, List.of()),
                null,
                before == null ? List.of() : CallParser.calls(before),
                Map.of());
        ClassCheck check = ClassCheck.ofEvery(
                type, setup, CallParser.calls(calls), MAX_CALLS, new Question(Progress.NONE, false, false));

        Result result = Explorer.create().maxTime(Duration.ofMinutes(3)).explore(check, Memory.SC, null);

        System.out.printf(
                "%-12s %3d scenarios held %,10d states %,7d ms  %s%n",
                result.verdict(),
                check.scenariosHeld(),
                result.states(),
                result.elapsed().toMillis(),
                type);
        assertThat(result.verdict()).as("%s", result).isEqualTo(verdict);
    }

    @ParameterizedTest(name = "{1}")
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            HOLDS; com.google.common.util.concurrent.AtomicDouble; addAndGet(1.0) compareAndSet(1.0, 3.0) get();
            HOLDS; com.google.common.collect.ConcurrentHashMultiset.create(); add(1) remove(1) count(1);
            HOLDS; org.springframework.util.ConcurrentReferenceHashMap; put(1, 1) get(1) remove(1);
            HOLDS; org.springframework.util.ConcurrentLruCache(2, java.util.function.Function.identity()); get(1) contains(1);
            HOLDS; org.jctools.maps.NonBlockingHashMapLong; put(1, "a") remove(1) get(1);
            HOLDS; io.netty.util.DefaultAttributeMap; hasAttr(io.netty.util.AttributeKey.valueOf("a")) attr(io.netty.util.AttributeKey.valueOf("a")); hasAttr(io.netty.util.AttributeKey.valueOf("a"))
            HOLDS; com.conversantmedia.util.concurrent.DisruptorBlockingQueue(2); offer(1) poll();
            HOLDS; com.codahale.metrics.Counter; inc() getCount();
            HOLDS; com.codahale.metrics.SlidingWindowReservoir(2); update(1) size();
            HOLDS; org.HdrHistogram.ConcurrentHistogram(1, 100, 0); recordValue(5) getTotalCount();
            HOLDS; org.eclipse.collections.impl.map.mutable.ConcurrentHashMap; put(1, 1) get(1) remove(1);
            HOLDS; org.eclipse.jetty.util.AtomicBiInteger; addAndGetHi(1) addAndGetLo(1) get();
            HOLDS; reactor.core.Disposables.composite(); add(reactor.core.Disposables.single()) dispose() isDisposed();
            HOLDS; org.apache.commons.collections4.map.StaticBucketMap(17); put(1, 1) get(1) remove(1);
            """)
    void soDoTheRest(Verdict verdict, String type, String calls, String before) {
        getsItsVerdict(verdict, type, calls, before);
    }
}
